groups:
  - name: girolane
    rules:
      - alert: GirolaneServiceDown
        expr: >-
          max by (job) (up{job=~"gateway|identity|collections|pis-gateway|ais-gateway|recurring-scheduler|checkout-orders|webhooks-out|portal|sandbox-bank"}) == 0
        for: 2m
        labels: {severity: page}
        annotations:
          summary: "No replica of {{ $labels.job }} answers."
          runbook: docs/runbook.md#girolaneservicedown

      - alert: GirolaneRequestsFail
        expr: >-
          sum by (service) (rate(girolane_gateway_requests_seconds_count{status=~"5.."}[5m]))
          / sum by (service) (rate(girolane_gateway_requests_seconds_count[5m])) > 0.05
        for: 5m
        labels: {severity: page}
        annotations:
          summary: "More than 5% of the requests to {{ $labels.service }} fail."
          runbook: docs/runbook.md#girolanerequestsfail

      - alert: GirolaneBooksDiffer
        expr: >-
          max by (account, currency) (abs(girolane_books_difference{mode="live"})) > 0
        for: 15m
        labels: {severity: page}
        annotations:
          summary: "The books of {{ $labels.account }} differ from the bank."
          runbook: docs/runbook.md#girolanebooksdiffer

      - alert: GirolaneSendingStopped
        expr: >-
          max by (account, currency) (girolane_sending_stopped{mode="live"}) == 1
        for: 10m
        labels: {severity: page}
        annotations:
          summary: "No refund or payout leaves {{ $labels.account }}."
          runbook: docs/runbook.md#girolanesendingstopped

      - alert: GirolaneUploadStuck
        expr: >-
          max(girolane_uploads_stuck) > 0
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "A bank has refused a batch, or its upload has been open for hours."
          runbook: docs/runbook.md#girolaneuploadstuck

      - alert: GirolaneSuspenseWaits
        expr: >-
          max by (account, currency) (girolane_suspense_age_seconds{mode="live"}) > 86400
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: "An entry of {{ $labels.account }} has been in suspense for a day."
          runbook: docs/runbook.md#girolanesuspensewaits

      - alert: GirolaneDebitsComeBack
        expr: >-
          max(girolane_debit_returns_high) > 0
        for: 30m
        labels: {severity: ticket}
        annotations:
          summary: "Too many of a merchant's direct debits come back."
          runbook: docs/runbook.md#girolanedebitscomeback

      - alert: GirolanePaymentsFail
        expr: >-
          sum by (bank) (increase(girolane_payments_total{mode="live",status="failed"}[30m])) >= 10
          and sum by (bank) (increase(girolane_payments_total{mode="live",status="failed"}[30m]))
          / sum by (bank) (increase(girolane_payments_total{mode="live",status=~"failed|executed"}[30m])) > 0.5
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "Most payments at {{ $labels.bank }} fail."
          runbook: docs/runbook.md#girolanepaymentsfail

      - alert: GirolaneOutboxStuck
        expr: >-
          max by (job) (girolane_outbox_age_seconds) > 120
        for: 5m
        labels: {severity: page}
        annotations:
          summary: "The events of {{ $labels.job }} do not reach Kafka."
          runbook: docs/runbook.md#girolaneoutboxstuck

      - alert: GirolaneConsumerStuck
        expr: >-
          max by (job, consumer) (girolane_consumer_lag_seconds) > 300
        for: 5m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.job }} is five minutes behind on {{ $labels.consumer }}."
          runbook: docs/runbook.md#girolaneconsumerstuck

      - alert: GirolaneDeadLetters
        expr: >-
          sum by (job, consumer) (increase(girolane_dead_letters_total[15m])) > 0
        for: 0m
        labels: {severity: ticket}
        annotations:
          summary: "{{ $labels.job }} could not use a record from {{ $labels.consumer }}."
          runbook: docs/runbook.md#girolanedeadletters

      - alert: GirolaneDeliveriesLate
        expr: >-
          max(girolane_delivery_overdue_seconds) > 600
        for: 10m
        labels: {severity: ticket}
        annotations:
          summary: "Webhooks or messages are ten minutes late."
          runbook: docs/runbook.md#girolanedeliverieslate

      - alert: GirolaneJobsSetAside
        expr: >-
          max by (job) (girolane_jobs_set_aside) > 0
        for: 0m
        labels: {severity: page}
        annotations:
          summary: "{{ $labels.job }} no longer runs a job that never came to an end."
          runbook: docs/runbook.md#girolanejobssetaside

      - alert: GirolaneTotalsMended
        expr: >-
          sum(increase(girolane_totals_mended_total[1h])) > 0
        for: 0m
        labels: {severity: ticket}
        annotations:
          summary: "A running total differed from the ledger's entries."
          runbook: docs/runbook.md#girolanetotalsmended

# promtool test rules alerts-test.yml. Each alert is quiet for ten healthy minutes, and then fires.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - series: 'up{job="collections",instance="a"}'
        values: '1x10 0x60'
      - series: 'up{job="gateway",instance="a"}'
        values: '0x70'
      - series: 'up{job="gateway",instance="b"}'
        values: '1x70'
    alert_rule_test:
      - {alertname: GirolaneServiceDown, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneServiceDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {job: collections, severity: page}
            exp_annotations:
              summary: No replica of collections answers.
              runbook: docs/runbook.md#girolaneservicedown

  - interval: 1m
    input_series:
      - series: 'girolane_gateway_requests_seconds_count{service="collections",status="201"}'
        values: '0+100x70'
      - series: 'girolane_gateway_requests_seconds_count{service="collections",status="503"}'
        values: '0+1x10 30+20x60'
    alert_rule_test:
      - {alertname: GirolaneRequestsFail, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneRequestsFail
        eval_time: 25m
        exp_alerts:
          - exp_labels: {service: collections, severity: page}
            exp_annotations:
              summary: More than 5% of the requests to collections fail.
              runbook: docs/runbook.md#girolanerequestsfail

  - interval: 1m
    input_series:
      - series: 'girolane_books_difference{account="coll_1",currency="EUR",mode="live"}'
        values: '0x10 -500x60'
      - series: 'girolane_books_difference{account="coll_2",currency="EUR",mode="sandbox"}'
        values: '7x70'
    alert_rule_test:
      - {alertname: GirolaneBooksDiffer, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneBooksDiffer
        eval_time: 30m
        exp_alerts:
          - exp_labels: {account: coll_1, currency: EUR, severity: page}
            exp_annotations:
              summary: The books of coll_1 differ from the bank.
              runbook: docs/runbook.md#girolanebooksdiffer

  - interval: 1m
    input_series:
      - series: 'girolane_sending_stopped{account="coll_1",currency="EUR",mode="live"}'
        values: '0x10 1x60'
    alert_rule_test:
      - {alertname: GirolaneSendingStopped, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneSendingStopped
        eval_time: 25m
        exp_alerts:
          - exp_labels: {account: coll_1, currency: EUR, severity: page}
            exp_annotations:
              summary: No refund or payout leaves coll_1.
              runbook: docs/runbook.md#girolanesendingstopped

  - interval: 1m
    input_series:
      - series: 'girolane_suspense_age_seconds{account="coll_1",currency="EUR",mode="live"}'
        values: '85800+60x70'
    alert_rule_test:
      - {alertname: GirolaneSuspenseWaits, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneSuspenseWaits
        eval_time: 20m
        exp_alerts:
          - exp_labels: {account: coll_1, currency: EUR, severity: ticket}
            exp_annotations:
              summary: An entry of coll_1 has been in suspense for a day.
              runbook: docs/runbook.md#girolanesuspensewaits

  - interval: 1m
    input_series:
      - series: 'girolane_debit_returns_high'
        values: '1x60'
    alert_rule_test:
      - {alertname: GirolaneDebitsComeBack, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneDebitsComeBack
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: Too many of a merchant's direct debits come back.
              runbook: docs/runbook.md#girolanedebitscomeback

  - interval: 1m
    input_series:
      - series: 'girolane_payments_total{bank="TESTDEFF",mode="live",status="failed"}'
        values: '0x10 5+5x60'
      - series: 'girolane_payments_total{bank="TESTDEFF",mode="live",status="executed"}'
        values: '0+1x70'
      - series: 'girolane_payments_total{bank="RAREDEFF",mode="live",status="failed"}'
        values: '0x10 1x60'
    alert_rule_test:
      - {alertname: GirolanePaymentsFail, eval_time: 10m, exp_alerts: []}
      - alertname: GirolanePaymentsFail
        eval_time: 40m
        exp_alerts:
          - exp_labels: {bank: TESTDEFF, severity: ticket}
            exp_annotations:
              summary: Most payments at TESTDEFF fail.
              runbook: docs/runbook.md#girolanepaymentsfail

  - interval: 1m
    input_series:
      - series: 'girolane_outbox_age_seconds{job="collections"}'
        values: '0x10 60+60x60'
    alert_rule_test:
      - {alertname: GirolaneOutboxStuck, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneOutboxStuck
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: collections, severity: page}
            exp_annotations:
              summary: The events of collections do not reach Kafka.
              runbook: docs/runbook.md#girolaneoutboxstuck

  - interval: 1m
    input_series:
      - series: 'girolane_consumer_lag_seconds{job="webhooks-out",consumer="events"}'
        values: '0x10 60+60x60'
    alert_rule_test:
      - {alertname: GirolaneConsumerStuck, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneConsumerStuck
        eval_time: 25m
        exp_alerts:
          - exp_labels: {job: webhooks-out, consumer: events, severity: page}
            exp_annotations:
              summary: webhooks-out is five minutes behind on events.
              runbook: docs/runbook.md#girolaneconsumerstuck

  - interval: 1m
    input_series:
      - series: 'girolane_dead_letters_total{job="collections",consumer="feeds"}'
        values: '0x10 1x60'
    alert_rule_test:
      - {alertname: GirolaneDeadLetters, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneDeadLetters
        eval_time: 15m
        exp_alerts:
          - exp_labels: {job: collections, consumer: feeds, severity: ticket}
            exp_annotations:
              summary: collections could not use a record from feeds.
              runbook: docs/runbook.md#girolanedeadletters

  - interval: 1m
    input_series:
      - series: 'girolane_delivery_overdue_seconds'
        values: '0x10 300+300x60'
    alert_rule_test:
      - {alertname: GirolaneDeliveriesLate, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneDeliveriesLate
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: Webhooks or messages are ten minutes late.
              runbook: docs/runbook.md#girolanedeliverieslate

  - interval: 1m
    input_series:
      - series: 'girolane_jobs_set_aside{job="collections"}'
        values: '0x10 1x10'
      - series: 'girolane_totals_mended_total'
        values: '0x10 2x10'
    alert_rule_test:
      - {alertname: GirolaneJobsSetAside, eval_time: 10m, exp_alerts: []}
      - {alertname: GirolaneTotalsMended, eval_time: 10m, exp_alerts: []}
      - alertname: GirolaneJobsSetAside
        eval_time: 15m
        exp_alerts:
          - exp_labels: {job: collections, severity: page}
            exp_annotations:
              summary: collections no longer runs a job that never came to an end.
              runbook: docs/runbook.md#girolanejobssetaside
      - alertname: GirolaneTotalsMended
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: A running total differed from the ledger's entries.
              runbook: docs/runbook.md#girolanetotalsmended

  - interval: 1m
    input_series:
      - series: 'girolane_uploads_stuck'
        values: '0x10 1x20'
    alert_rule_test:
      - {alertname: GirolaneUploadStuck, eval_time: 15m, exp_alerts: []}
      - alertname: GirolaneUploadStuck
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: ticket}
            exp_annotations:
              summary: A bank has refused a batch, or its upload has been open for hours.
              runbook: docs/runbook.md#girolaneuploadstuck

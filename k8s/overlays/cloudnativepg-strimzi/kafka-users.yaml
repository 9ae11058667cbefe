# Strimzi puts each user's password into a Secret of the same name.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: girolane-kafka
  labels: {strimzi.io/cluster: girolane}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: girolane., patternType: prefix}, operations: [Describe, Read, Write]}
      - {resource: {type: group, name: girolane., patternType: prefix}, operations: [Read]}
---
# For your own programs. It cannot write, or read the internal topics, which hold personal data.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: girolane-subscriber
  labels: {strimzi.io/cluster: girolane}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: group, name: subscriber., patternType: prefix}, operations: [Read]}
      - {resource: {type: topic, name: girolane.payments.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.payments.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.refunds.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.refunds.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.payouts.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.payouts.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.orders.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.orders.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.schedules.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.schedules.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.customers.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.customers.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.accounts.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.accounts.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.consents.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.consents.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.ledger.v1}, operations: [Describe, Read]}
      - {resource: {type: topic, name: girolane.sandbox.ledger.v1}, operations: [Describe, Read]}

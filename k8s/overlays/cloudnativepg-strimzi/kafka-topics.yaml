apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.payments.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.payments.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.refunds.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.refunds.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.payouts.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.payouts.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.orders.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.orders.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.schedules.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.schedules.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.customers.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.customers.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.accounts.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.accounts.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.consents.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.consents.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.ledger.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.sandbox.ledger.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.instructions.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 604800000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.feeds.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 604800000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.deliveries.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 604800000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.messages.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 604800000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.erasures.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 604800000, max.message.bytes: 4194304}}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: girolane.internal.dead-letters.v1, labels: {strimzi.io/cluster: girolane}}
spec: {partitions: 6, replicas: 3, config: {retention.ms: 2592000000, max.message.bytes: 4194304}}

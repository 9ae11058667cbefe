apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: girolane}
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  storage:
    type: jbod
    volumes:
      - {id: 0, type: persistent-claim, size: 50Gi, kraftMetadata: shared}
  # The namespace admits only restricted pods. A context given here replaces Strimzi's own, so it repeats the group that owns the disk.
  template:
    pod:
      securityContext: {runAsNonRoot: true, fsGroup: 0, seccompProfile: {type: RuntimeDefault}}
    kafkaContainer:
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
    initContainer:
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: girolane
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
    authorization: {type: simple}
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
  entityOperator:
    topicOperator: {}
    userOperator: {}
    template:
      pod:
        securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      topicOperatorContainer:
        securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
      userOperatorContainer:
        securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}

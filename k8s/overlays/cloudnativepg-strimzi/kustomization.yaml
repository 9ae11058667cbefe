# Has CloudNativePG and Strimzi, which must be installed, run Postgres and Kafka. Replace every example.com.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: girolane

resources:
  - ../../base
  - postgres.yaml
  - kafka.yaml
  - kafka-topics.yaml
  - kafka-users.yaml
components:
  - ../../components/tls

configMapGenerator:
  - name: girolane
    behavior: merge
    literals:
      - GIROLANE_PUBLIC_URL=https://pay.example.com
      # The pods' network, from which the ingress controller and the portal call the gateway.
      - GIROLANE_TRUSTED_PROXIES=10.0.0.0/8
  - name: girolane-servers
    behavior: merge
    literals:
      - GIROLANE_DATABASE_URL=postgresql://girolane-postgres-rw:5432/girolane
      - GIROLANE_KAFKA=girolane-kafka-bootstrap:9093
      - GIROLANE_KAFKA_USER=girolane-kafka

patches:
  - target: {kind: Ingress}
    patch: |
      - {op: replace, path: /spec/rules/0/host, value: pay.example.com}
      - {op: replace, path: /spec/tls/0/hosts/0, value: pay.example.com}

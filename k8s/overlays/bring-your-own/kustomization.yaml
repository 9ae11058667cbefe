# For a Postgres and a Kafka that you already run. Replace every example.com.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: girolane

resources:
  - ../../base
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
      - GIROLANE_DATABASE_URL=postgresql://postgres.example.com:5432/girolane
      - GIROLANE_KAFKA=kafka.example.com:9093
      - GIROLANE_KAFKA_USER=girolane-kafka

patches:
  - target: {kind: Ingress}
    patch: |
      - {op: replace, path: /spec/rules/0/host, value: pay.example.com}
      - {op: replace, path: /spec/tls/0/hosts/0, value: pay.example.com}

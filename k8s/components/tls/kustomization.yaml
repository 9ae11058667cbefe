# Verified TLS to Postgres, and TLS with SASL to Kafka.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

patches:
  - path: servers.yaml
    target: {kind: Deployment, labelSelector: girolane.dev/stores-data=true}

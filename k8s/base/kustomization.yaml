apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: girolane

labels:
  - pairs: {app.kubernetes.io/part-of: girolane}
    includeTemplates: true

resources:
  - namespace.yaml
  - ingress.yaml
  - egress.yaml
  - services/gateway.yaml
  - services/identity.yaml
  - services/collections.yaml
  - services/pis-gateway.yaml
  - services/ais-gateway.yaml
  - services/recurring-scheduler.yaml
  - services/checkout-orders.yaml
  - services/webhooks-out.yaml
  - services/portal.yaml
  - services/sandbox-bank.yaml

patches:
  - path: every-deployment.yaml
    target: {kind: Deployment}
  - path: every-autoscaler.yaml
    target: {kind: HorizontalPodAutoscaler}
  - path: gateway-management.yaml

configMapGenerator:
  - name: girolane
    literals:
      - GIROLANE_PUBLIC_URL=https://pay.example.com
      - GIROLANE_IDENTITY_URL=http://identity:8080
      # Long enough for every node to stop sending a pod new connections.
      - GIROLANE_SHUTDOWN_DELAY=5s
  - name: girolane-servers
    literals:
      - GIROLANE_DATABASE_URL=postgresql://postgres:5432/girolane
      - GIROLANE_KAFKA=kafka:9092
  - name: girolane-sandbox-bank
    literals:
      - GIROLANE_BANKS_SANDDEFF_NAME=Sandbox Bank
      - GIROLANE_BANKS_SANDDEFF_MODE=sandbox
      - GIROLANE_BANKS_SANDDEFF_INTERVAL=500ms
      - GIROLANE_BANKS_SANDDEFF_DELTA=true

apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: girolane-postgres
spec:
  instances: 3
  storage: {size: 50Gi}
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  bootstrap:
    initdb: {database: girolane, owner: girolane}
  postgresql:
    # A commit waits for one replica, so that a failover loses no payment.
    synchronous: {method: any, number: 1}
    parameters:
      # 15 for each pod that stores data, with every autoscaler at its most and a rollout under way.
      max_connections: "600"
      shared_buffers: 1GB
      max_wal_size: 4GB
  managed:
    roles:
      - {name: girolane_identity, login: true, passwordSecret: {name: girolane-identity-database}}
      - {name: girolane_collections, login: true, passwordSecret: {name: girolane-collections-database}}
      - {name: girolane_pis_gateway, login: true, passwordSecret: {name: girolane-pis-gateway-database}}
      - {name: girolane_ais_gateway, login: true, passwordSecret: {name: girolane-ais-gateway-database}}
      - {name: girolane_recurring_scheduler, login: true, passwordSecret: {name: girolane-recurring-scheduler-database}}
      - {name: girolane_checkout_orders, login: true, passwordSecret: {name: girolane-checkout-orders-database}}
      - {name: girolane_webhooks_out, login: true, passwordSecret: {name: girolane-webhooks-out-database}}
      - {name: girolane_sandbox_bank, login: true, passwordSecret: {name: girolane-sandbox-bank-database}}
---
apiVersion: postgresql.cnpg.io/v1
kind: Database
metadata:
  name: girolane
spec:
  cluster: {name: girolane-postgres}
  name: girolane
  owner: girolane
  schemas:
    - {name: girolane_identity, owner: girolane_identity}
    - {name: girolane_collections, owner: girolane_collections}
    - {name: girolane_pis_gateway, owner: girolane_pis_gateway}
    - {name: girolane_ais_gateway, owner: girolane_ais_gateway}
    - {name: girolane_recurring_scheduler, owner: girolane_recurring_scheduler}
    - {name: girolane_checkout_orders, owner: girolane_checkout_orders}
    - {name: girolane_webhooks_out, owner: girolane_webhooks_out}
    - {name: girolane_sandbox_bank, owner: girolane_sandbox_bank}

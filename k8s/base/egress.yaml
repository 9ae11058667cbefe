# Each service's own policy says who may call it. These say where else a pod may go.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: egress-inside
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: girolane}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector: {matchLabels: {app.kubernetes.io/part-of: girolane}}
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # A collector of traces.
    - to:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: 4318
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: egress-servers
spec:
  podSelector:
    matchLabels: {girolane.dev/stores-data: "true"}
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
        # PgBouncer.
        - port: 6432
        - {port: 9092, endPort: 9096}
---
# Banks, merchants' endpoints and mail servers are on public addresses.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: egress-outside
spec:
  podSelector:
    matchLabels: {girolane.dev/calls-outside: "true"}
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        - ipBlock:
            cidr: 2000::/3

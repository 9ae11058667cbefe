apiVersion: apps/v1
kind: Deployment
metadata:
  name: sandbox-bank
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: sandbox-bank}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sandbox-bank
        girolane.dev/stores-data: "true"
    spec:
      containers:
        - name: service
          image: girolane/sandbox-bank:0.1.0
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: 200m, memory: 384Mi}
            limits: {memory: 640Mi}
          envFrom:
            - configMapRef: {name: girolane}
            - configMapRef: {name: girolane-servers}
          env:
            - name: GIROLANE_SERVICE_SECRET
              valueFrom: {secretKeyRef: {name: girolane-sandbox-bank, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-sandbox-bank, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_sandbox_bank"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-sandbox-bank-database, key: password}}
            - name: GIROLANE_BANK_TOKEN
              valueFrom: {secretKeyRef: {name: girolane-sandbox-bank, key: bank-token}}
---
apiVersion: v1
kind: Service
metadata:
  name: sandbox-bank
spec:
  selector: {app.kubernetes.io/name: sandbox-bank}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sandbox-bank
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: sandbox-bank}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sandbox-bank
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: sandbox-bank}
  minReplicas: 2
  maxReplicas: 3
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sandbox-bank
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: sandbox-bank}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [gateway, collections, pis-gateway, ais-gateway]
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

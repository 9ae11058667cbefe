apiVersion: apps/v1
kind: Deployment
metadata:
  name: pis-gateway
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: pis-gateway}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: pis-gateway
        girolane.dev/stores-data: "true"
        girolane.dev/calls-outside: "true"
    spec:
      containers:
        - name: service
          image: girolane/pis-gateway:0.1.0
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: 200m, memory: 384Mi}
            limits: {memory: 640Mi}
          envFrom:
            - configMapRef: {name: girolane}
            - configMapRef: {name: girolane-servers}
            - configMapRef: {name: girolane-sandbox-bank}
          env:
            - name: GIROLANE_SERVICE_SECRET
              valueFrom: {secretKeyRef: {name: girolane-pis-gateway, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-pis-gateway, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_pis_gateway"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-pis-gateway-database, key: password}}
            - {name: GIROLANE_BANKS_SANDDEFF_URL, value: "http://sandbox-bank:8080/psd2"}
            - name: GIROLANE_BANKS_SANDDEFF_TOKEN
              valueFrom: {secretKeyRef: {name: girolane-sandbox-bank, key: bank-token}}
---
apiVersion: v1
kind: Service
metadata:
  name: pis-gateway
spec:
  selector: {app.kubernetes.io/name: pis-gateway}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: pis-gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: pis-gateway}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: pis-gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: pis-gateway}
  minReplicas: 2
  maxReplicas: 3
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: pis-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: pis-gateway}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [gateway, collections, ais-gateway, recurring-scheduler]
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

apiVersion: apps/v1
kind: Deployment
metadata:
  name: collections
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: collections}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: collections
        girolane.dev/stores-data: "true"
    spec:
      containers:
        - name: service
          image: girolane/collections:0.1.0
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 640Mi}
          envFrom:
            - configMapRef: {name: girolane}
            - configMapRef: {name: girolane-servers}
          env:
            - name: GIROLANE_SERVICE_SECRET
              valueFrom: {secretKeyRef: {name: girolane-collections, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-collections, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_collections"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-collections-database, key: password}}
            - {name: GIROLANE_PIS_GATEWAY_URL, value: "http://pis-gateway:8080"}
            - {name: GIROLANE_AIS_GATEWAY_URL, value: "http://ais-gateway:8080"}
            - {name: GIROLANE_SANDBOX_BANK_URL, value: "http://sandbox-bank:8080"}
---
apiVersion: v1
kind: Service
metadata:
  name: collections
spec:
  selector: {app.kubernetes.io/name: collections}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: collections
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: collections}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: collections
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: collections}
  minReplicas: 2
  maxReplicas: 6
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: collections
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: collections}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [gateway, recurring-scheduler, checkout-orders]
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

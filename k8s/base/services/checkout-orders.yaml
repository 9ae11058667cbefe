apiVersion: apps/v1
kind: Deployment
metadata:
  name: checkout-orders
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: checkout-orders}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: checkout-orders
        girolane.dev/stores-data: "true"
    spec:
      containers:
        - name: service
          image: girolane/checkout-orders:0.1.0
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
              valueFrom: {secretKeyRef: {name: girolane-checkout-orders, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-checkout-orders, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_checkout_orders"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-checkout-orders-database, key: password}}
            - {name: GIROLANE_COLLECTIONS_URL, value: "http://collections:8080"}
            - {name: GIROLANE_RECURRING_SCHEDULER_URL, value: "http://recurring-scheduler:8080"}
            - {name: GIROLANE_WEBHOOKS_OUT_URL, value: "http://webhooks-out:8080"}
---
apiVersion: v1
kind: Service
metadata:
  name: checkout-orders
spec:
  selector: {app.kubernetes.io/name: checkout-orders}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: checkout-orders
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: checkout-orders}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: checkout-orders
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: checkout-orders}
  minReplicas: 2
  maxReplicas: 3
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: checkout-orders
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: checkout-orders}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [gateway]
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

apiVersion: apps/v1
kind: Deployment
metadata:
  name: recurring-scheduler
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: recurring-scheduler}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: recurring-scheduler
        girolane.dev/stores-data: "true"
    spec:
      containers:
        - name: service
          image: girolane/recurring-scheduler:0.1.0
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
              valueFrom: {secretKeyRef: {name: girolane-recurring-scheduler, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-recurring-scheduler, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_recurring_scheduler"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-recurring-scheduler-database, key: password}}
            - {name: GIROLANE_COLLECTIONS_URL, value: "http://collections:8080"}
            - {name: GIROLANE_PIS_GATEWAY_URL, value: "http://pis-gateway:8080"}
            - {name: GIROLANE_WEBHOOKS_OUT_URL, value: "http://webhooks-out:8080"}
---
apiVersion: v1
kind: Service
metadata:
  name: recurring-scheduler
spec:
  selector: {app.kubernetes.io/name: recurring-scheduler}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: recurring-scheduler
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: recurring-scheduler}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: recurring-scheduler
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: recurring-scheduler}
  minReplicas: 2
  maxReplicas: 3
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: recurring-scheduler
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: recurring-scheduler}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [gateway, checkout-orders]
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

apiVersion: apps/v1
kind: Deployment
metadata:
  name: webhooks-out
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: webhooks-out}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: webhooks-out
        girolane.dev/stores-data: "true"
        girolane.dev/calls-outside: "true"
    spec:
      containers:
        - name: service
          image: girolane/webhooks-out:0.1.0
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
              valueFrom: {secretKeyRef: {name: girolane-webhooks-out, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-webhooks-out, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_webhooks_out"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-webhooks-out-database, key: password}}
---
apiVersion: v1
kind: Service
metadata:
  name: webhooks-out
spec:
  selector: {app.kubernetes.io/name: webhooks-out}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: webhooks-out
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: webhooks-out}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: webhooks-out
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: webhooks-out}
  minReplicas: 2
  maxReplicas: 6
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: webhooks-out
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: webhooks-out}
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

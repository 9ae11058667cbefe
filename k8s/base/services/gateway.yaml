apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: gateway
    spec:
      containers:
        - name: service
          image: girolane/gateway:0.1.0
          ports:
            - {name: http, containerPort: 8080}
            - {name: management, containerPort: 9000}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 640Mi}
          envFrom:
            - configMapRef: {name: girolane}
          env:
            - name: GIROLANE_SERVICE_SECRET
              valueFrom: {secretKeyRef: {name: girolane-gateway, key: service-secret}}
            - {name: GIROLANE_COLLECTIONS_URL, value: "http://collections:8080"}
            - {name: GIROLANE_PIS_GATEWAY_URL, value: "http://pis-gateway:8080"}
            - {name: GIROLANE_AIS_GATEWAY_URL, value: "http://ais-gateway:8080"}
            - {name: GIROLANE_RECURRING_SCHEDULER_URL, value: "http://recurring-scheduler:8080"}
            - {name: GIROLANE_CHECKOUT_ORDERS_URL, value: "http://checkout-orders:8080"}
            - {name: GIROLANE_WEBHOOKS_OUT_URL, value: "http://webhooks-out:8080"}
            - {name: GIROLANE_PORTAL_URL, value: "http://portal:8080"}
            - {name: GIROLANE_SANDBOX_BANK_URL, value: "http://sandbox-bank:8080"}
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: {app.kubernetes.io/name: gateway}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: gateway
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: gateway}
  minReplicas: 2
  maxReplicas: 6
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gateway}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - key: app.kubernetes.io/name
                operator: In
                values: [portal]
        - namespaceSelector: {matchLabels: {girolane.dev/ingress: "true"}}
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: management

apiVersion: apps/v1
kind: Deployment
metadata:
  name: identity
  labels: {girolane.dev/stores-data: "true"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: identity}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: identity
        girolane.dev/stores-data: "true"
    spec:
      containers:
        - name: service
          image: girolane/identity:0.1.0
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
              valueFrom: {secretKeyRef: {name: girolane-identity, key: service-secret}}
            - name: GIROLANE_ENCRYPTION_KEYS
              valueFrom: {secretKeyRef: {name: girolane-identity, key: encryption-keys}}
            - {name: GIROLANE_DATABASE_USER, value: "girolane_identity"}
            - name: GIROLANE_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-identity-database, key: password}}
            - name: GIROLANE_SERVICE_SECRETS_GATEWAY
              valueFrom: {secretKeyRef: {name: girolane-gateway, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_COLLECTIONS
              valueFrom: {secretKeyRef: {name: girolane-collections, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_PIS_GATEWAY
              valueFrom: {secretKeyRef: {name: girolane-pis-gateway, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_AIS_GATEWAY
              valueFrom: {secretKeyRef: {name: girolane-ais-gateway, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_RECURRING_SCHEDULER
              valueFrom: {secretKeyRef: {name: girolane-recurring-scheduler, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_CHECKOUT_ORDERS
              valueFrom: {secretKeyRef: {name: girolane-checkout-orders, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_WEBHOOKS_OUT
              valueFrom: {secretKeyRef: {name: girolane-webhooks-out, key: service-secret}}
            - name: GIROLANE_SERVICE_SECRETS_PORTAL
              valueFrom: {secretKeyRef: {name: girolane-portal, key: service-secret}}
            # Only for the first start: delete that Secret afterwards.
            - name: GIROLANE_SERVICE_SECRETS_INSTALLER
              valueFrom: {secretKeyRef: {name: girolane-installer, key: service-secret, optional: true}}
---
apiVersion: v1
kind: Service
metadata:
  name: identity
spec:
  selector: {app.kubernetes.io/name: identity}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: identity
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: identity}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: identity
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: identity}
  minReplicas: 2
  maxReplicas: 3
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: identity
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: identity}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {matchLabels: {app.kubernetes.io/part-of: girolane}}
      ports:
        - port: http
    - from:
        - namespaceSelector: {matchLabels: {girolane.dev/monitoring: "true"}}
      ports:
        - port: http

# The gateway's public port has no health or metrics.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  template:
    metadata:
      annotations:
        prometheus.io/port: "9000"
    spec:
      containers:
        - name: service
          startupProbe: {httpGet: {port: management}}
          readinessProbe: {httpGet: {port: management}}
          livenessProbe: {httpGet: {port: management}}

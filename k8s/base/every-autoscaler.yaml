apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: every
spec:
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 80}
  behavior:
    # A new JVM is busy compiling for its first minute, which must not call for yet another.
    scaleUp: {stabilizationWindowSeconds: 120}

apiVersion: apps/v1
kind: Deployment
metadata:
  name: every
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: GIROLANE_DATABASE_CA_FILE, value: /etc/girolane/postgres/ca.crt}
            - {name: GIROLANE_KAFKA_CA_FILE, value: /etc/girolane/kafka/ca.crt}
            - name: GIROLANE_KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: girolane-kafka, key: password}}
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/girolane/postgres, readOnly: true}
            - {name: kafka-ca, mountPath: /etc/girolane/kafka, readOnly: true}
      volumes:
        # Only the certificate: an operator's Secret can hold the authority's key too.
        - name: postgres-ca
          secret: {secretName: girolane-postgres-ca, items: [{key: ca.crt, path: ca.crt}]}
        - name: kafka-ca
          secret: {secretName: girolane-cluster-ca-cert, items: [{key: ca.crt, path: ca.crt}]}

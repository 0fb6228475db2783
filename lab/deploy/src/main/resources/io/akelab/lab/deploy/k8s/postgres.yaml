apiVersion: v1
kind: Service
metadata:
  name: postgres
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: postgres}
  ports:
    - {name: postgres, port: 5432}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: postgres
spec:
  serviceName: postgres
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: postgres}
  template:
    metadata:
      labels: {app.kubernetes.io/name: postgres}
    spec:
      automountServiceAccountToken: false
      {{postgres_pod}}
      containers:
        - name: postgres
          image: {{postgres_image}}
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/lab}
            - {name: POSTGRES_USER, value: akelab}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: credentials-postgres, key: password}}
          {{container}}
          startupProbe: {tcpSocket: {port: 5432}, periodSeconds: 2, failureThreshold: 150}
          livenessProbe: {tcpSocket: {port: 5432}}
          readinessProbe: {exec: {command: [pg_isready, --host=127.0.0.1, --username=akelab]}, timeoutSeconds: 3}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 2Gi}

apiVersion: v1
kind: Service
metadata:
  name: {{name}}
spec:
  clusterIP: None
  # A node that a user has stopped is not ready, but must still take the order to start.
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: {{name}}}
  ports:
    {{service_ports}}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{name}}
spec:
  serviceName: {{name}}
  replicas: 1
  # With OrderedReady, a pod that is not ready would never be replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: {{name}}}
  template:
    metadata:
      labels: {app.kubernetes.io/name: {{name}}, app.kubernetes.io/component: {{role}}}
    spec:
      automountServiceAccountToken: false
      {{akelab_pod}}
      containers:
        - name: node
          image: {{image}}
          args: [akelab, node, {{name}}, --file, /etc/akelab/lab.yaml{{more_args}}{{plugin_args}}]
          {{env}}
          {{container}}
          startupProbe: {tcpSocket: {port: {{metrics_port}}}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {tcpSocket: {port: {{metrics_port}}}}
          readinessProbe: {httpGet: {path: /healthz, port: {{metrics_port}}}, periodSeconds: 5, timeoutSeconds: 3}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            {{plugin_mount}}
            - {name: credentials, mountPath: /credentials/{{name}}, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: lab-file, {{lab_file}}}
        {{plugin_volume}}
        - {name: credentials, secret: {secretName: credentials-{{name}}}}

apiVersion: v1
kind: Service
metadata:
  name: prometheus
spec:
  selector: {app.kubernetes.io/name: prometheus}
  ports:
    - {name: http, port: 9090}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: prometheus
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: prometheus}
  template:
    metadata:
      labels: {app.kubernetes.io/name: prometheus}
    spec:
      automountServiceAccountToken: false
      {{prometheus_pod}}
      containers:
        - name: prometheus
          image: {{prometheus_image}}
          args:
            - --config.file=/etc/prometheus/prometheus.yml
            - --storage.tsdb.path=/prometheus
            - --storage.tsdb.retention.time=7d
          {{container}}
          livenessProbe: {httpGet: {path: /-/healthy, port: 9090}, initialDelaySeconds: 30}
          readinessProbe: {httpGet: {path: /-/ready, port: 9090}}
          volumeMounts:
            - {name: config, mountPath: /etc/prometheus, readOnly: true}
            - {name: data, mountPath: /prometheus}
      volumes:
        - name: config
          projected:
            sources:
              - configMap: {name: prometheus}
              - configMap: {name: targets}
        - {name: data, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: grafana
spec:
  selector: {app.kubernetes.io/name: grafana}
  ports:
    - {name: http, port: 3000}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: grafana
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: grafana}
  template:
    metadata:
      labels: {app.kubernetes.io/name: grafana}
    spec:
      automountServiceAccountToken: false
      {{grafana_pod}}
      containers:
        - name: grafana
          image: {{grafana_image}}
          {{container}}
          livenessProbe: {tcpSocket: {port: 3000}, initialDelaySeconds: 60}
          readinessProbe: {httpGet: {path: /api/health, port: 3000}}
          volumeMounts:
            - {name: config, subPath: grafana.ini, mountPath: /etc/grafana/grafana.ini}
            - {name: config, subPath: datasources.yml, mountPath: /etc/grafana/provisioning/datasources/akelab.yml}
            - {name: config, subPath: dashboards.yml, mountPath: /etc/grafana/provisioning/dashboards/akelab.yml}
            - {name: config, subPath: akelab.json, mountPath: /etc/grafana/dashboards/akelab.json}
            - {name: data, mountPath: /var/lib/grafana}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: config, configMap: {name: grafana}}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}

# Lets the Kubernetes base use the same files as Compose.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: prometheus
    files: [prometheus.yml]
  - name: grafana
    files: [grafana/grafana.ini, grafana/datasources.yml, grafana/dashboards.yml, grafana/akelab.json]

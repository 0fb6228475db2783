apiVersion: 1
providers:
  - name: AKE Lab
    type: file
    disableDeletion: true
    options:
      path: /etc/grafana/dashboards

apiVersion: v1
kind: Secret
metadata:
  name: credentials-{{name}}
  labels: {app.kubernetes.io/part-of: akelab}
data:
  {{data}}

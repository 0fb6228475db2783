apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{name}}{{suffix}}
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: {{name}}}
  policyTypes: [Ingress, Egress]
  {{ingress}}
  {{egress}}

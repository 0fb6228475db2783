# Nothing passes but name look-ups and what the policies below allow: the lab's links, orders and scrapes.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: all.dns-only
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: credentials.api-server
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: credentials}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 443}, {port: 6443}, {port: 8443}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lab.clients
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: lab}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7700}]
      from:
        - namespaceSelector: {}
          podSelector:
            matchLabels: {akelab.io/client: "true"}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: clients.lab
spec:
  podSelector:
    matchLabels: {akelab.io/client: "true"}
  policyTypes: [Egress]
  egress:
    - ports: [{port: 7700}]
      to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: lab}
---
{{policies}}

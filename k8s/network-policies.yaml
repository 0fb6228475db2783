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
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lab
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: lab}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7701}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
  egress:
    - ports: [{port: 7710}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [arpf, arpf2, ausf, ausf2, ue-sim, upf1, amf1, gnb1, gnb2, gnb3, gnb4]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arpf
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: arpf}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ausf, ausf2]}
  egress:
    - ports: [{port: 5432}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [postgres]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: prometheus
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: prometheus}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 9090}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [grafana]}
  egress:
    - ports: [{port: 7701}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [arpf, arpf2, ausf, ausf2, ue-sim, upf1, amf1, gnb1, gnb2, gnb3, gnb4]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arpf2
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: arpf2}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ausf, ausf2]}
  egress:
    - ports: [{port: 5432}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [postgres]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ausf
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ausf}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [arpf, arpf2]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ausf2
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ausf2}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [arpf, arpf2]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ue-sim
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ue-sim}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb1, gnb2, gnb3, gnb4]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: upf1
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: upf1}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb1, gnb2, gnb3, gnb4]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: amf1
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: amf1}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [upf1]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb1, gnb2, gnb3, gnb4]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [upf1, ausf, ausf2]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gnb1
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gnb1}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ue-sim]}
  egress:
    - ports: [{port: 7713}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb2, gnb3, amf1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gnb2
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gnb2}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ue-sim]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb1]}
  egress:
    - ports: [{port: 7713}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb3, amf1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gnb3
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gnb3}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ue-sim]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [gnb1, gnb2]}
  egress:
    - ports: [{port: 7713}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gnb4
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: gnb4}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7710}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [lab]}
    - ports: [{port: 7711}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [ue-sim]}
  egress:
    - ports: [{port: 7713}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [amf1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: postgres}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 5432}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [arpf, arpf2]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: grafana
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: grafana}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 9090}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [prometheus]}

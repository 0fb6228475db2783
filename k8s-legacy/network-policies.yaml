apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lab.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: lab}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 7710}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, enb1, enb2, sgsn1, rnc1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mme1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: mme1}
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
              - {key: app.kubernetes.io/name, operator: In, values: [upf1, amf1, sgsn1]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [enb1, enb2]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [upf1, arpf, arpf2, amf1, sgsn1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: prometheus.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: prometheus}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 7711}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, enb1, enb2, sgsn1, rnc1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: enb1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: enb1}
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
              - {key: app.kubernetes.io/name, operator: In, values: [enb2, mme1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: enb2.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: enb2}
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
              - {key: app.kubernetes.io/name, operator: In, values: [enb1]}
  egress:
    - ports: [{port: 7713}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sgsn1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: sgsn1}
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
              - {key: app.kubernetes.io/name, operator: In, values: [upf1, mme1]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [rnc1]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [upf1, arpf, arpf2, mme1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: rnc1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: rnc1}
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
              - {key: app.kubernetes.io/name, operator: In, values: [sgsn1, upf1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ue-sim.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ue-sim}
  policyTypes: [Ingress, Egress]
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [enb1, enb2, rnc1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: upf1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: upf1}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, sgsn1]}
    - ports: [{port: 7713}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [enb1, enb2, rnc1]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, sgsn1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arpf.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: arpf}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, sgsn1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arpf2.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: arpf2}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1, sgsn1]}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: amf1.legacy
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: amf1}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 7712}]
      from:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1]}
  egress:
    - ports: [{port: 7712}]
      to:
        - podSelector:
            matchExpressions:
              - {key: app.kubernetes.io/name, operator: In, values: [mme1]}

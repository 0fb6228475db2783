# Written by `akelab deploy k8s`. It adds LTE and UMTS to the base: kubectl apply -k k8s-legacy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: akelab
labels:
  - pairs: {app.kubernetes.io/part-of: akelab}
    includeTemplates: true
resources:
  - ../k8s
  - nodes.yaml
  - network-policies.yaml
configMapGenerator:
  - {name: lab-file, behavior: replace, files: [lab.yaml]}
  - {name: targets, behavior: replace, files: [targets.yml]}
secretGenerator:
  - {name: private-lab-file, behavior: replace, files: [lab.yaml={{private_file}}]}
patches:
  - target: {kind: Role, name: credentials}
    patch: |-
      - op: replace
        path: /rules/1/resourceNames
        value:
          {{secret_names}}

# Written by `akelab deploy k8s`; docs/deployment.md explains it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: akelab
labels:
  - pairs: {app.kubernetes.io/part-of: akelab}
    includeTemplates: true
resources:
  - namespace.yaml
  - credentials.yaml
  - nodes.yaml
  - traffic.yaml
  - postgres.yaml
  - monitoring.yaml
  - network-policies.yaml
  - ../monitoring
configMapGenerator:
  - name: lab-file
    files: [lab.yaml]
  - name: targets
    files: [targets.yml]
  {{plugin_map}}
secretGenerator:
  # The lab file with its subscribers and home-network keys, for the ARPF and the control service.
  - name: private-lab-file
    files: [lab.yaml={{private_file}}]

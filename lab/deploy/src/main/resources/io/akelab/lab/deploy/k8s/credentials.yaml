# Makes the lab CA at first start, and a Secret for each holder. The CA's key stays on this job's volume.
apiVersion: batch/v1
kind: Job
metadata:
  name: credentials
spec:
  # A job cannot be changed, so it makes way for the next `kubectl apply`, even if it cannot finish.
  activeDeadlineSeconds: 600
  ttlSecondsAfterFinished: 30
  template:
    metadata:
      labels: {app.kubernetes.io/name: credentials}
    spec:
      restartPolicy: OnFailure
      serviceAccountName: credentials
      {{akelab_pod}}
      initContainers:
        - name: issue
          image: {{image}}
          args: [akelab, deploy, credentials, /etc/akelab/lab.yaml, --secrets, /tmp/secrets.yaml{{plugin_args}}]
          {{container}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: lab-file, mountPath: /etc/akelab, readOnly: true}
            {{plugin_mount}}
            - {name: credentials, mountPath: /credentials}
      containers:
        - name: apply
          image: {{kubectl_image}}
          args: [apply, --server-side, --force-conflicts, --filename=/tmp/secrets.yaml]
          env:
            - {name: HOME, value: /tmp}
          {{container}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {medium: Memory}}
        - {name: lab-file, configMap: {name: lab-file}}
        {{plugin_volume}}
        - {name: credentials, persistentVolumeClaim: {claimName: credentials}}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: credentials
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 1Gi}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: credentials
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: credentials
rules:
  - apiGroups: [""]
    resources: [secrets]
    verbs: [create]
  - apiGroups: [""]
    resources: [secrets]
    verbs: [get, patch]
    resourceNames:
      {{secret_names}}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: credentials
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: credentials}
subjects:
  - {kind: ServiceAccount, name: credentials}

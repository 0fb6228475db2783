# The background load. Scale it to 0 to turn it off.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: traffic
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: traffic}
  template:
    metadata:
      labels: {app.kubernetes.io/name: traffic, akelab.io/client: "true"}
    spec:
      automountServiceAccountToken: false
      {{akelab_pod}}
      containers:
        - name: traffic
          image: {{image}}
          args: [akelab, traffic, --lab, "lab:7700"]
          {{token_env}}
          {{container}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}

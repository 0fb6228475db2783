env:
  - name: AKELAB_TOKEN
    valueFrom: {secretKeyRef: {name: credentials-lab, key: token}}

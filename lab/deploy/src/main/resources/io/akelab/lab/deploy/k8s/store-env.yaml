env:
  - {name: AKELAB_STORE, value: "{{store}}"}
  - {name: AKELAB_STORE_USER, value: akelab}
  - name: AKELAB_STORE_PASSWORD
    valueFrom: {secretKeyRef: {name: credentials-postgres, key: password}}

- ports: [{port: {{port}}}]
  {{direction}}:
    - podSelector:
        matchExpressions:
          - {key: app.kubernetes.io/name, operator: In, values: [{{peers}}]}

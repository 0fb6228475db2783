enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: {{user}}
  runAsGroup: {{user}}
  fsGroup: {{user}}
  seccompProfile: {type: RuntimeDefault}

{{name}}:
  <<: *node
  {{profile}}
  command: [akelab, node, {{name}}, --file, /etc/akelab/lab.yaml{{plugin_args}}]
  networks: [{{networks}}]
  volumes:
    - ./compose/{{variant}}/{{file}}:/etc/akelab/lab.yaml:ro
    {{plugin_mount}}
    - credentials-{{name}}:/credentials/{{name}}:ro
  {{store}}

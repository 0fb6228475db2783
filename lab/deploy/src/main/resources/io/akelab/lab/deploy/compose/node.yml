{{name}}:
  <<: *node
  {{profile}}
  command: [akelab, node, {{name}}, --file, /etc/akelab/lab.yaml]
  networks: [{{networks}}]
  volumes:
    - ./compose/{{variant}}/{{file}}:/etc/akelab/lab.yaml:ro
    - credentials-{{name}}:/credentials/{{name}}:ro
  {{store}}

# Written by `akelab deploy compose`; docs/deployment.md explains it.

x-akelab: &akelab
  image: {{image}}
  {{pull_policy}}
  init: true
  read_only: true
  # Netty and SQLite unpack their native libraries here.
  tmpfs: ["/tmp:exec,mode=1777,size=32m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 512m
  stop_grace_period: 20s

x-health: &health
  interval: 3s
  timeout: 5s
  retries: 20
  start_period: 60s

x-node: &node
  <<: *akelab
  restart: unless-stopped
  labels:
    # Changes with the lab file, so that `up` replaces the containers.
    io.akelab.lab-file: "{{digest}}"
  depends_on:
    credentials: {condition: service_completed_successfully}
  healthcheck:
    <<: *health
    test: [CMD, akelab-health, 127.0.0.1, "{{metrics_port}}"]

services:
  # Makes the lab CA at first start, and puts each holder's key into a volume of its own.
  credentials:
    <<: *akelab
    {{build}}
    # New volumes belong to root. The nodes read the files through the group.
    user: "0:10001"
    network_mode: none
    command: [akelab, deploy, credentials, /etc/akelab/lab.yaml{{plugin_args}}]
    volumes:
      - ./compose/{{fullest}}/lab.yaml:/etc/akelab/lab.yaml:ro
      {{plugin_mount}}
      {{credential_mounts}}

  {{nodes}}

  # It listens on the front network alone, so no node can reach the port whose token is waived.
  lab:
    <<: *node
    command: [akelab, node, lab, --file, /etc/akelab/lab.yaml, --listen, "lab-front:7700"{{plugin_args}}]
    environment:
      AKELAB_ADDRESS: lab-front:7700
      AKELAB_WARM_UP: ${AKELAB_WARM_UP:-on}
      {{certificate}}
    volumes:
      - ./compose/{{variant}}/{{private_file}}:/etc/akelab/lab.yaml:ro
      {{plugin_mount}}
      - credentials-lab:/credentials/lab:ro
      - credentials-client:/credentials/client:ro
    networks:
      front: {aliases: [lab-front]}
      radio: {}
      backhaul: {}
      core: {}
    # The control API and the console.
    ports: ["127.0.0.1:7700:7700", "127.0.0.1:7702:7702"]
    # It is healthy while every node and link is up, so an order can follow `up --wait` at once.
    healthcheck:
      <<: *health
      test: [CMD, akelab-health, lab-front, "7701"]

  # The background load. AKELAB_TRAFFIC=off turns it off.
  traffic:
    <<: *akelab
    # A service that has ended would fail `up --wait`.
    command: [akelab, traffic, --stay]
    environment:
      AKELAB_ADDRESS: lab-front:7700
      AKELAB_TRAFFIC: ${AKELAB_TRAFFIC:-on}
      {{certificate}}
    volumes: ["credentials-client:/credentials/client:ro"]
    networks: [front]
    mem_limit: 256m
    restart: on-failure
    depends_on:
      lab: {condition: service_healthy}

  postgres:
    image: ${POSTGRES_IMAGE:-{{postgres_image}}}
    {{profile}}
    user: "999:999"
    group_add: ["10001"]
    environment:
      POSTGRES_USER: akelab
      POSTGRES_PASSWORD_FILE: /credentials/postgres/password
    volumes:
      - postgres:/var/lib/postgresql/data
      - credentials-postgres:/credentials/postgres:ro
    networks: [store]
    cap_drop: [ALL]
    mem_limit: 512m
    restart: unless-stopped
    depends_on:
      credentials: {condition: service_completed_successfully}
    healthcheck:
      <<: *health
      test: [CMD, pg_isready, --host=127.0.0.1, --username=akelab]

  prometheus:
    image: ${PROMETHEUS_IMAGE:-{{prometheus_image}}}
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=7d
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./compose/{{variant}}/targets.yml:/etc/prometheus/targets.yml:ro
      - prometheus:/prometheus
    networks: [front, radio, backhaul, core]
    ports: ["127.0.0.1:9090:9090"]
    cap_drop: [ALL]
    mem_limit: 512m
    restart: unless-stopped
    # It is healthy while it scrapes every node, so it has the zeros that come before a first handover.
    healthcheck:
      <<: *health
      test:
        - CMD-SHELL
        - >-
          promtool query instant http://127.0.0.1:9090
          "count(last_over_time(up[8s]) == 1) == $$(grep -c targets /etc/prometheus/targets.yml)" | grep -q '=>'

  grafana:
    image: ${GRAFANA_IMAGE:-{{grafana_image}}}
    volumes:
      - ./monitoring/grafana/grafana.ini:/etc/grafana/grafana.ini:ro
      - ./monitoring/grafana/datasources.yml:/etc/grafana/provisioning/datasources/akelab.yml:ro
      - ./monitoring/grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/akelab.yml:ro
      - ./monitoring/grafana/akelab.json:/etc/grafana/dashboards/akelab.json:ro
    networks: [front]
    ports: ["127.0.0.1:3000:3000"]
    cap_drop: [ALL]
    mem_limit: 512m
    restart: unless-stopped
    depends_on: [prometheus]
    healthcheck:
      <<: *health
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

networks:
  radio: {internal: true}
  backhaul: {internal: true}
  core: {internal: true}
  store: {internal: true}
  front: {}

volumes:
  store: {}
  postgres: {}
  prometheus: {}
  {{credential_volumes}}

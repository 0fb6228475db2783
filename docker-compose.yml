# Written by `akelab deploy compose`; docs/deployment.md explains it.

x-akelab: &akelab
  image: akelab:0.1.0
  # The image is built on this machine, and is in no registry.
  pull_policy: never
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
    io.akelab.lab-file: "1b7dd02d-001b-38e7-b9a4-80bfca02387b"
  depends_on:
    credentials: {condition: service_completed_successfully}
  healthcheck:
    <<: *health
    test: [CMD, akelab-health, 127.0.0.1, "7711"]

services:
  # Makes the lab CA at first start, and puts each holder's key into a volume of its own.
  credentials:
    <<: *akelab
    build:
      context: "."
      # Taken from the environment where it has them; the Dockerfile has the defaults.
      args: [BUILD_IMAGE, RUNTIME_IMAGE]
    # New volumes belong to root. The nodes read the files through the group.
    user: "0:10001"
    network_mode: none
    command: [akelab, deploy, credentials, /etc/akelab/lab.yaml]
    volumes:
      - ./compose/postgres-legacy/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-authority:/credentials/authority
      - credentials-arpf:/credentials/arpf
      - credentials-arpf2:/credentials/arpf2
      - credentials-ausf:/credentials/ausf
      - credentials-ausf2:/credentials/ausf2
      - credentials-ue-sim:/credentials/ue-sim
      - credentials-upf1:/credentials/upf1
      - credentials-amf1:/credentials/amf1
      - credentials-gnb1:/credentials/gnb1
      - credentials-gnb2:/credentials/gnb2
      - credentials-gnb3:/credentials/gnb3
      - credentials-gnb4:/credentials/gnb4
      - credentials-mme1:/credentials/mme1
      - credentials-enb1:/credentials/enb1
      - credentials-enb2:/credentials/enb2
      - credentials-sgsn1:/credentials/sgsn1
      - credentials-rnc1:/credentials/rnc1
      - credentials-lab:/credentials/lab
      - credentials-client:/credentials/client
      - credentials-postgres:/credentials/postgres

  arpf:
    <<: *node
    command: [akelab, node, arpf, --file, /etc/akelab/lab.yaml]
    networks: [core, store]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-arpf:/credentials/arpf:ro
      - credentials-postgres:/credentials/postgres:ro
      - store:/var/lib/akelab
    environment:
      AKELAB_STORE: ${AKELAB_ARPF_STORE:-/var/lib/akelab/subscribers.db}
      AKELAB_STORE_USER: akelab
      AKELAB_STORE_PASSWORD_FILE: /credentials/postgres/password

  arpf2:
    <<: *node
    profiles: [postgres]
    command: [akelab, node, arpf2, --file, /etc/akelab/lab.yaml]
    networks: [core, store]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-arpf2:/credentials/arpf2:ro
      - credentials-postgres:/credentials/postgres:ro
      - store:/var/lib/akelab
    environment:
      AKELAB_STORE: ${AKELAB_ARPF_STORE:-/var/lib/akelab/subscribers.db}
      AKELAB_STORE_USER: akelab
      AKELAB_STORE_PASSWORD_FILE: /credentials/postgres/password

  ausf:
    <<: *node
    command: [akelab, node, ausf, --file, /etc/akelab/lab.yaml]
    networks: [core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-ausf:/credentials/ausf:ro

  ausf2:
    <<: *node
    profiles: [postgres]
    command: [akelab, node, ausf2, --file, /etc/akelab/lab.yaml]
    networks: [core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-ausf2:/credentials/ausf2:ro

  ue-sim:
    <<: *node
    command: [akelab, node, ue-sim, --file, /etc/akelab/lab.yaml]
    networks: [radio]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-ue-sim:/credentials/ue-sim:ro

  upf1:
    <<: *node
    command: [akelab, node, upf1, --file, /etc/akelab/lab.yaml]
    networks: [backhaul, core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-upf1:/credentials/upf1:ro

  amf1:
    <<: *node
    command: [akelab, node, amf1, --file, /etc/akelab/lab.yaml]
    networks: [backhaul, core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-amf1:/credentials/amf1:ro

  gnb1:
    <<: *node
    command: [akelab, node, gnb1, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-gnb1:/credentials/gnb1:ro

  gnb2:
    <<: *node
    command: [akelab, node, gnb2, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-gnb2:/credentials/gnb2:ro

  gnb3:
    <<: *node
    command: [akelab, node, gnb3, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-gnb3:/credentials/gnb3:ro

  gnb4:
    <<: *node
    command: [akelab, node, gnb4, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-gnb4:/credentials/gnb4:ro

  mme1:
    <<: *node
    profiles: [legacy]
    command: [akelab, node, mme1, --file, /etc/akelab/lab.yaml]
    networks: [backhaul, core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-mme1:/credentials/mme1:ro

  enb1:
    <<: *node
    profiles: [legacy]
    command: [akelab, node, enb1, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-enb1:/credentials/enb1:ro

  enb2:
    <<: *node
    profiles: [legacy]
    command: [akelab, node, enb2, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-enb2:/credentials/enb2:ro

  sgsn1:
    <<: *node
    profiles: [legacy]
    command: [akelab, node, sgsn1, --file, /etc/akelab/lab.yaml]
    networks: [backhaul, core]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-sgsn1:/credentials/sgsn1:ro

  rnc1:
    <<: *node
    profiles: [legacy]
    command: [akelab, node, rnc1, --file, /etc/akelab/lab.yaml]
    networks: [radio, backhaul]
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
      - credentials-rnc1:/credentials/rnc1:ro

  # It listens on the front network alone, so no node can reach the port whose token is waived.
  lab:
    <<: *node
    command: [akelab, node, lab, --file, /etc/akelab/lab.yaml, --listen, "lab-front:7700"]
    environment:
      AKELAB_ADDRESS: lab-front:7700
      AKELAB_WARM_UP: ${AKELAB_WARM_UP:-on}
    volumes:
      - ./compose/${AKELAB_VARIANT:-sqlite}/lab.yaml:/etc/akelab/lab.yaml:ro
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
    volumes: ["credentials-client:/credentials/client:ro"]
    networks: [front]
    mem_limit: 256m
    restart: on-failure
    depends_on:
      lab: {condition: service_healthy}

  postgres:
    image: ${POSTGRES_IMAGE:-postgres:16.9-bookworm}
    profiles: [postgres]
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
    image: ${PROMETHEUS_IMAGE:-prom/prometheus:v2.55.1}
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=7d
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./compose/${AKELAB_VARIANT:-sqlite}/targets.yml:/etc/prometheus/targets.yml:ro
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
    image: ${GRAFANA_IMAGE:-grafana/grafana:11.6.1}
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
  credentials-authority: {}
  credentials-arpf: {}
  credentials-arpf2: {}
  credentials-ausf: {}
  credentials-ausf2: {}
  credentials-ue-sim: {}
  credentials-upf1: {}
  credentials-amf1: {}
  credentials-gnb1: {}
  credentials-gnb2: {}
  credentials-gnb3: {}
  credentials-gnb4: {}
  credentials-mme1: {}
  credentials-enb1: {}
  credentials-enb2: {}
  credentials-sgsn1: {}
  credentials-rnc1: {}
  credentials-lab: {}
  credentials-client: {}
  credentials-postgres: {}

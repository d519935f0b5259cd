# Kafka, Flink, a bridge, the history, the ward page and the webhook on one machine, without high availability.
#   echo "WISENSE_DASHBOARD_TOKEN=$(openssl rand -hex 16)" > deploy/.env
#   mvn package && docker compose -f deploy/compose.yaml up --build
# In the unpacked archive, build the image as the Dockerfile says, and leave out --build.
# Add the facility's time zone to .env too, as in TZ=Europe/Berlin.
# For the webhook, add WISENSE_WEBHOOK_URL, WISENSE_WEBHOOK_SECRET and COMPOSE_PROFILES=webhook to .env.
# The exports have the profiles fhir and mqtt, and the variables that their services name below.
#
# Boards send to UDP port 5500. The ward page (8600), Kafka (9092) and Flink's page (8081) are open
# to this machine only.
name: wisense

# Only jobmanager builds the image, since services that build one tag side by side collide.
x-wisense: &wisense
  image: wisense:0.3.0
  pull_policy: never
  restart: unless-stopped
  entrypoint:
    - wisense
  depends_on:
    - jobmanager

x-flink: &flink
  image: wisense:0.3.0
  pull_policy: never
  restart: unless-stopped
  volumes:
    - state:/var/lib/wisense
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 2g
      taskmanager.memory.managed.size: 0m
      parallelism.default: 2
      execution.checkpointing.dir: file:///var/lib/wisense/checkpoints
      execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
      execution.checkpointing.savepoint-dir: file:///var/lib/wisense/savepoints
      web.submit.enable: false
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://localhost:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 15s
      timeout: 15s
      retries: 8

  jobmanager:
    <<: *flink
    build: .
    command:
      - standalone-job
      - --job-classname
      - io.wisense.job.WisenseJob
      - --kafka.bootstrap.servers=kafka:19092
      - --start.wait-for-kafka=1d
      # Empty but for a start from a checkpoint; docs/operations.md has the command.
      - --fromSavepoint=${WISENSE_FROM:-}
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy

  taskmanager:
    <<: *flink
    command:
      - taskmanager
    depends_on:
      - jobmanager

  bridge:
    <<: *wisense
    command:
      - bridge
      - --bootstrap-server=kafka:19092
      - --spool=/var/lib/wisense/spool
      - udp://0.0.0.0:5500
    ports:
      - 5500:5500/udp
    volumes:
      - spool:/var/lib/wisense

  history:
    <<: *wisense
    command:
      - history
      - --bootstrap-server=kafka:19092
      - --db=/var/lib/wisense/history.db
      - --time-zone=${TZ:-UTC}
    volumes:
      - history:/var/lib/wisense

  dashboard:
    <<: *wisense
    command:
      - dashboard
      - --bootstrap-server=kafka:19092
      - --bind=0.0.0.0
      - --port=8600
      - --db=/var/lib/wisense/history.db
    volumes:
      - history:/var/lib/wisense
    environment:
      WISENSE_DASHBOARD_TOKEN: ${WISENSE_DASHBOARD_TOKEN:?the ward page needs a token}
    ports:
      - 127.0.0.1:8600:8600

  notify:
    <<: *wisense
    profiles:
      - webhook
    command:
      - notify
      - --bootstrap-server=kafka:19092
    environment:
      WISENSE_WEBHOOK_URL: ${WISENSE_WEBHOOK_URL:-}
      WISENSE_WEBHOOK_SECRET: ${WISENSE_WEBHOOK_SECRET:-}
      WISENSE_PING_URL: ${WISENSE_PING_URL:-}
      WISENSE_ESCALATE_URL: ${WISENSE_ESCALATE_URL:-}
      WISENSE_ESCALATE_SECRET: ${WISENSE_ESCALATE_SECRET:-}

  export-fhir:
    <<: *wisense
    profiles:
      - fhir
    command:
      - export
      - fhir
      - --bootstrap-server=kafka:19092
    environment:
      WISENSE_FHIR_URL: ${WISENSE_FHIR_URL:-}
      WISENSE_FHIR_TOKEN: ${WISENSE_FHIR_TOKEN:-}

  export-mqtt:
    <<: *wisense
    profiles:
      - mqtt
    command:
      - export
      - mqtt
      - --bootstrap-server=kafka:19092
    environment:
      WISENSE_MQTT_URL: ${WISENSE_MQTT_URL:-}
      WISENSE_MQTT_USERNAME: ${WISENSE_MQTT_USERNAME:-}
      WISENSE_MQTT_PASSWORD: ${WISENSE_MQTT_PASSWORD:-}

volumes:
  history:
  kafka:
  spool:
  state:

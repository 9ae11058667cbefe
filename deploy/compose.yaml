# The whole platform on one machine. Run deploy/secrets.sh first: no service starts without its secrets.
name: girolane

x-build: &build
  context: ..
  dockerfile: deploy/Containerfile

x-service: &service
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 640m
  restart: unless-stopped
  stop_grace_period: 30s
  environment: &settings
    GIROLANE_PUBLIC_URL: ${GIROLANE_PUBLIC_URL:-http://localhost:8080}
    GIROLANE_TRACES_URL: ${GIROLANE_TRACES_URL:-}
    GIROLANE_SINGLE_COMPANY: ${GIROLANE_SINGLE_COMPANY:-false}
    GIROLANE_DATABASE_URL: postgresql://postgres:5432/girolane
    GIROLANE_KAFKA: kafka:9092
    GIROLANE_GATEWAY_URL: http://gateway:8080
    GIROLANE_IDENTITY_URL: http://identity:8080
    GIROLANE_COLLECTIONS_URL: http://collections:8080
    GIROLANE_PIS_GATEWAY_URL: http://pis-gateway:8080
    GIROLANE_AIS_GATEWAY_URL: http://ais-gateway:8080
    GIROLANE_RECURRING_SCHEDULER_URL: http://recurring-scheduler:8080
    GIROLANE_CHECKOUT_ORDERS_URL: http://checkout-orders:8080
    GIROLANE_WEBHOOKS_OUT_URL: http://webhooks-out:8080
    GIROLANE_PORTAL_URL: http://portal:8080
    GIROLANE_SANDBOX_BANK_URL: http://sandbox-bank:8080

x-storing: &storing
  <<: *service
  depends_on:
    postgres: {condition: service_healthy}
    topics: {condition: service_completed_successfully}

services:
  gateway:
    <<: *service
    image: girolane/gateway:0.1.0
    build: {<<: *build, args: {SERVICE: gateway}}
    env_file:
      - {path: secrets/gateway.env, required: false}
    ports: ["127.0.0.1:8080:8080"]

  identity:
    <<: *storing
    image: girolane/identity:0.1.0
    build: {<<: *build, args: {SERVICE: identity}}
    env_file:
      - {path: secrets/identity.env, required: false}
      - {path: secrets/installer.env, required: false}
    # For the first start.
    ports: ["127.0.0.1:8081:8080"]

  collections:
    <<: *storing
    image: girolane/collections:0.1.0
    build: {<<: *build, args: {SERVICE: collections}}
    env_file:
      - {path: secrets/collections.env, required: false}

  pis-gateway:
    <<: *storing
    image: girolane/pis-gateway:0.1.0
    build: {<<: *build, args: {SERVICE: pis-gateway}}
    env_file:
      - {path: secrets/pis-gateway.env, required: false}
    environment: &banks
      <<: *settings
      GIROLANE_BANKS_SANDDEFF_NAME: Sandbox Bank
      GIROLANE_BANKS_SANDDEFF_MODE: sandbox
      GIROLANE_BANKS_SANDDEFF_URL: http://sandbox-bank:8080/psd2
      GIROLANE_BANKS_SANDDEFF_INTERVAL: 500ms
      GIROLANE_BANKS_SANDDEFF_DELTA: "true"

  ais-gateway:
    <<: *storing
    image: girolane/ais-gateway:0.1.0
    build: {<<: *build, args: {SERVICE: ais-gateway}}
    env_file:
      - {path: secrets/ais-gateway.env, required: false}
    environment: *banks

  recurring-scheduler:
    <<: *storing
    image: girolane/recurring-scheduler:0.1.0
    build: {<<: *build, args: {SERVICE: recurring-scheduler}}
    env_file:
      - {path: secrets/recurring-scheduler.env, required: false}

  checkout-orders:
    <<: *storing
    image: girolane/checkout-orders:0.1.0
    build: {<<: *build, args: {SERVICE: checkout-orders}}
    env_file:
      - {path: secrets/checkout-orders.env, required: false}

  webhooks-out:
    <<: *storing
    image: girolane/webhooks-out:0.1.0
    build: {<<: *build, args: {SERVICE: webhooks-out}}
    env_file:
      - {path: secrets/webhooks-out.env, required: false}

  portal:
    <<: *service
    image: girolane/portal:0.1.0
    build: {<<: *build, args: {SERVICE: portal}}
    env_file:
      - {path: secrets/portal.env, required: false}

  sandbox-bank:
    <<: *storing
    image: girolane/sandbox-bank:0.1.0
    build: {<<: *build, args: {SERVICE: sandbox-bank}}
    env_file:
      - {path: secrets/sandbox-bank.env, required: false}

  postgres:
    image: postgres:17
    command: [postgres, -c, max_connections=200]
    restart: unless-stopped
    environment: {POSTGRES_DB: girolane}
    env_file:
      - {path: secrets/postgres.env, required: false}
    volumes:
      - postgres:/var/lib/postgresql/data
      - {type: bind, source: ./secrets/roles.sql, target: /docker-entrypoint-initdb.d/roles.sql, read_only: true}
    # Over TCP, which opens only once the roles are made.
    healthcheck: {test: [CMD, pg_isready, -h, localhost], interval: 2s, retries: 60}

  kafka:
    image: apache/kafka:4.1.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With no other node to hold a copy, a record is safe only once it is on disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck: {test: [CMD, nc, -z, localhost, "9092"], interval: 2s, retries: 60}

  topics:
    image: apache/kafka:4.1.1
    entrypoint: [sh, /topics.sh, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092"]
    volumes: ["./servers/topics.sh:/topics.sh:ro"]
    depends_on:
      kafka: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.2.0
    restart: unless-stopped
    env_file:
      - {path: secrets/grafana.env, required: false}
    volumes:
      - ./monitoring/grafana:/etc/grafana/provisioning:ro
      - ./monitoring/dashboard.json:/etc/grafana/dashboards/girolane.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  postgres:
  kafka:
  prometheus:

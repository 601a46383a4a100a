# Closeout on one host: PostgreSQL, Temporal, two workers and two desks. See docs/deployment.md.
# Only the desks are published, on loopback, for a proxy that terminates TLS.
name: closeout

x-closeout: &closeout
  image: closeout:0.1.0
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # How notices are sent, the desk's URL and any other setting.
  env_file: [closeout.env]
  environment:
    CLOSEOUT_DATABASE_URL: postgresql://closeout@postgres/closeout
    PGPASSWORD: ${CLOSEOUT_DB_PASSWORD:?set it in .env}
    CLOSEOUT_TEMPORAL_ADDRESS: temporal:7233
    CLOSEOUT_TEMPORAL_NAMESPACE: closeout
    CLOSEOUT_SIGNING_KEY: /run/secrets/signing-key
  secrets: [signing-key]

x-temporal-tools: &temporal-tools
  image: temporalio/admin-tools:1.30.1
  entrypoint: [/bin/sh]
  restart: on-failure:10

services:
  postgres:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      CLOSEOUT_DB_PASSWORD: ${CLOSEOUT_DB_PASSWORD:?set it in .env}
      TEMPORAL_DB_PASSWORD: ${TEMPORAL_DB_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, which the server does not offer while it is still being set up.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 5s
      retries: 30

  temporal-schema:
    <<: *temporal-tools
    command: [/temporal-schema.sh]
    environment:
      SQL_PASSWORD: ${TEMPORAL_DB_PASSWORD:?set it in .env}
    volumes: ["./temporal-schema.sh:/temporal-schema.sh:ro"]
    depends_on:
      postgres: {condition: service_healthy}

  temporal:
    image: temporalio/server:1.30.1
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${TEMPORAL_DB_PASSWORD:?set it in .env}
      # Each of its four services has a pool, and together they must leave connections for Closeout.
      SQL_MAX_CONNS: "8"
      SQL_MAX_IDLE_CONNS: "4"
      SQL_VIS_MAX_CONNS: "2"
      SQL_VIS_MAX_IDLE_CONNS: "2"
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/config/dynamicconfig/closeout.yaml
    volumes: ["./temporal-dynamic.yaml:/etc/temporal/config/dynamicconfig/closeout.yaml:ro"]
    healthcheck:
      test: [CMD, nc, -z, localhost, "7233"]
      interval: 5s
      retries: 60
    depends_on:
      temporal-schema: {condition: service_completed_successfully}

  temporal-namespace:
    <<: *temporal-tools
    command: [/temporal-namespace.sh]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    volumes: ["./temporal-namespace.sh:/temporal-namespace.sh:ro"]
    depends_on:
      temporal: {condition: service_healthy}

  migrate:
    <<: *closeout
    command: [closeout, migrate]
    depends_on:
      postgres: {condition: service_healthy}

  worker:
    <<: *closeout
    command: [python, -m, worker]
    restart: unless-stopped
    deploy: {replicas: 2}
    healthcheck:
      test: [CMD, closeout, doctor, --worker]
      interval: 30s
      timeout: 20s
      start_period: 60s
    depends_on:
      migrate: {condition: service_completed_successfully}
      temporal-namespace: {condition: service_completed_successfully}

  desk:
    <<: *closeout
    command: [closeout, desk, --host, 0.0.0.0, --port, "8000"]
    restart: unless-stopped
    deploy: {replicas: 2}
    ports: ["127.0.0.1:8000-8001:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 10s
      timeout: 10s
      start_period: 60s
    depends_on:
      migrate: {condition: service_completed_successfully}

secrets:
  signing-key:
    file: ${CLOSEOUT_SIGNING_KEY_FILE:?set it in .env}

volumes:
  postgres: {}

# FLINTWIRE_ADMIN_PASSWORD=... docker compose up
services:
  flintwire:
    build: .
    environment:
      FLINTWIRE_ADMIN_PASSWORD: ${FLINTWIRE_ADMIN_PASSWORD:?Set FLINTWIRE_ADMIN_PASSWORD to a password for the user admin}
    ports:
      - 127.0.0.1:5433:5433
      - 127.0.0.1:8433:8433
    volumes:
      - data:/data
      - ./examples:/files/examples:ro
    restart: unless-stopped

  # A server whose metastore is in PostgreSQL. It has a data folder and ports of its own.
  # FLINTWIRE_ADMIN_PASSWORD=... METASTORE_PASSWORD=... docker compose up flintwire-postgres
  flintwire-postgres:
    profiles: [postgres]
    build: .
    environment:
      FLINTWIRE_ADMIN_PASSWORD: ${FLINTWIRE_ADMIN_PASSWORD:-}
      FLINTWIRE_METASTORE: postgres://flintwire@metastore/flintwire
      PGPASSWORD: ${METASTORE_PASSWORD:-}
    ports:
      - 127.0.0.1:5434:5433
      - 127.0.0.1:8434:8433
    volumes:
      - postgres-data:/data
      - ./examples:/files/examples:ro
    depends_on:
      metastore:
        condition: service_healthy
    restart: unless-stopped

  metastore:
    profiles: [postgres]
    image: postgres:17
    environment:
      POSTGRES_USER: flintwire
      # PostgreSQL refuses to start with an empty one. Demanding it here would demand it without this profile too.
      POSTGRES_PASSWORD: ${METASTORE_PASSWORD:-}
    volumes:
      - metastore:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=flintwire]
      interval: 2s
      retries: 30
    restart: unless-stopped

  # A server in front of a Spark cluster of one worker. All see the data at one path, and as one user.
  # FLINTWIRE_ADMIN_PASSWORD=... docker compose up flintwire-spark
  flintwire-spark:
    profiles: [spark]
    build: .
    environment:
      FLINTWIRE_ADMIN_PASSWORD: ${FLINTWIRE_ADMIN_PASSWORD:-}
      FLINTWIRE_SPARK_CONNECT: sc://spark-connect:15002
      FLINTWIRE_ENGINE: spark
    ports:
      - 127.0.0.1:5435:5433
      - 127.0.0.1:8435:8433
    volumes: &shared-with-spark
      - spark-data:/data
      - ./examples:/files/examples:ro
    depends_on: [spark-connect]
    restart: unless-stopped

  # Spark's ports have no password, so none is published.
  spark-master: &spark
    profiles: [spark]
    build:
      dockerfile_inline: |
        FROM apache/spark:4.3.0
        USER root
        RUN getent passwd 1000 || useradd --uid 1000 --create-home flintwire
        USER 1000
    working_dir: /tmp
    environment:
      SPARK_WORKER_DIR: /tmp/work
    volumes: *shared-with-spark
    command: [/opt/spark/bin/spark-class, org.apache.spark.deploy.master.Master, --host, spark-master]
    restart: unless-stopped

  spark-worker:
    <<: *spark
    command: [/opt/spark/bin/spark-class, org.apache.spark.deploy.worker.Worker, spark://spark-master:7077]
    depends_on: [spark-master]

  spark-connect:
    <<: *spark
    command:
      - /opt/spark/bin/spark-submit
      - --master=spark://spark-master:7077
      - --conf=spark.driver.host=spark-connect
      - --class=org.apache.spark.sql.connect.service.SparkConnectServer
      - spark-internal
    depends_on: [spark-worker]

volumes:
  spark-data:
  data:
  postgres-data:
  metastore:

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

volumes:
  data:
  postgres-data:
  metastore:

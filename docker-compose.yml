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

volumes:
  data:

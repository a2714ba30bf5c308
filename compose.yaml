# Untested: no container engine has run this file.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 16)" > .env
#   docker compose run --rm fieldgate init --email you@example.org --organization "Harbor Outreach"
#   docker compose up -d
services:
  fieldgate:
    build: .
    restart: unless-stopped
    # Requests under way get 20 seconds to finish.
    stop_grace_period: 30s
    environment:
      FIELDGATE_DATABASE: postgres://postgres:${POSTGRES_PASSWORD:?set it in .env}@postgres/fieldgate?sslmode=disable
      FIELDGATE_PUBLIC_URL: ${FIELDGATE_PUBLIC_URL:-http://127.0.0.1:8080}
      FIELDGATE_MAIL: ${FIELDGATE_MAIL:-/data/mail}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - files:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_DB: fieldgate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 2s
      retries: 30

volumes:
  database:
  files:

# NATS, a coordinator and any number of workers. docs/deployment.md says how to make the three secrets, which have no defaults.
#
#   docker compose up --build --detach --scale worker=4

x-confined: &confined
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-clustersolver: &clustersolver
  <<: *confined
  build: {context: ., dockerfile: deploy/Dockerfile}

services:
  nats:
    <<: *confined
    # Releases before 2.10.23 can lose JetStream data in a crash.
    image: nats:2.10.29-alpine
    command: [nats-server, --config, /etc/nats/nats.conf]
    environment:
      # NATS parses a variable as configuration, and would take a password such as 4e2f for a number.
      NATS_QUOTED_PASSWORD: '"${CLUSTERSOLVER_NATS_PASSWORD:?set it in .env, as docs/deployment.md shows}"'
    volumes:
      - ./deploy/nats.conf:/etc/nats/nats.conf:ro
      - ledger:/data
    networks: [ledger]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      timeout: 3s
      start_period: 2m

  coordinator:
    <<: *clustersolver
    command: [coordinator, --listen, "http://0.0.0.0:7411", --web, "http://0.0.0.0:7412", --nats, "nats://nats:4222",
              --quota, "${CLUSTERSOLVER_QUOTA:-50GB}", --log-format, json]
    environment:
      CLUSTERSOLVER_CLIENT_TOKEN: ${CLUSTERSOLVER_CLIENT_TOKEN:?set it in .env, as docs/deployment.md shows}
      CLUSTERSOLVER_WORKER_TOKEN: ${CLUSTERSOLVER_WORKER_TOKEN:?set it in .env, as docs/deployment.md shows}
      CLUSTERSOLVER_NATS_USER: clustersolver
      CLUSTERSOLVER_NATS_PASSWORD: ${CLUSTERSOLVER_NATS_PASSWORD:?set it in .env, as docs/deployment.md shows}
      CLUSTERSOLVER_WEB_HOSTS: ${CLUSTERSOLVER_WEB_HOSTS:-}
    ports:
      - ${CLUSTERSOLVER_BIND:-127.0.0.1}:7411:7411
      - ${CLUSTERSOLVER_BIND:-127.0.0.1}:7412:7412
    networks: [default, ledger]
    depends_on:
      nats: {condition: service_healthy}
    healthcheck:
      # The image has neither curl nor wget.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/7412 && printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
      interval: 5s
      timeout: 3s
      start_period: 1m

  # A worker opens no port to probe. One that cannot work exits, and is started again.
  worker:
    <<: *clustersolver
    command: [worker, --log-format, json]
    environment:
      CLUSTERSOLVER_SERVER: http://coordinator:7411
      CLUSTERSOLVER_WORKER_TOKEN: ${CLUSTERSOLVER_WORKER_TOKEN:?set it in .env, as docs/deployment.md shows}
    depends_on:
      coordinator: {condition: service_healthy}
    stop_grace_period: 30s

networks:
  ledger: {internal: true}

volumes:
  ledger:

# docker compose up --detach --wait; docs/operating.md has the rest.
name: treejudge

x-judge: &judge
  image: treejudge
  pull_policy: never
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: judge.env
      required: false
  environment:
    JUDGE_SECRETS_DIR: /run/treejudge
  tmpfs: [/tmp]
  networks: [private]

services:
  secrets:
    <<: *judge
    build: .
    pull_policy: build
    command: [make-secrets]
    volumes: ["secrets:/run/treejudge"]

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: judge
      POSTGRES_PASSWORD_FILE: /run/treejudge/database_password
    volumes: ["database:/var/lib/postgresql/data", "secrets:/run/treejudge:ro"]
    networks: [private]
    healthcheck:
      # Over TCP, because the temporary server of the first start listens on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=judge]
      interval: 3s
      start_period: 60s
    depends_on:
      secrets: {condition: service_completed_successfully}

  broker:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, /run/treejudge/redis.conf]
    volumes: ["secrets:/run/treejudge:ro"]
    networks: [private]
    healthcheck:
      test:
        - CMD-SHELL
        - REDISCLI_AUTH=$$(cat /run/treejudge/broker_password) redis-cli ping | grep -q PONG
      interval: 3s
      start_period: 30s
    depends_on:
      secrets: {condition: service_completed_successfully}

  migrate:
    <<: *judge
    command: [judge, migrate]
    volumes: ["secrets:/run/treejudge:ro"]
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: *judge
    restart: unless-stopped
    ports: ["${JUDGE_PUBLISH:-8000}:8000"]
    volumes:
      - secrets:/run/treejudge:ro
      - site:/var/lib/treejudge
      - site-cache:/var/cache/treejudge
    networks: [private, public]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as r; r.build_opener(r.ProxyHandler({})).open("http://127.0.0.1:8000/healthz")
      interval: 5s
      start_period: 180s
    depends_on: &ready
      migrate: {condition: service_completed_successfully}
      broker: {condition: service_healthy}

  worker:
    <<: *judge
    restart: unless-stopped
    command: [judge, worker]
    scale: 2
    environment:
      JUDGE_SECRETS_DIR: /run/treejudge
      JUDGE_CORES: ${JUDGE_WORKER_CORES:-1}
    # bubblewrap needs user namespaces, mounts inside them, and a /proc with nothing masked.
    security_opt:
      - no-new-privileges:true
      - seccomp=docker/worker-seccomp.json
      - apparmor=${JUDGE_APPARMOR:-unconfined}
      - systempaths=unconfined
    mem_limit: ${JUDGE_WORKER_MEMORY:-4g}
    pids_limit: 1024
    stop_grace_period: 15s
    tmpfs: [/tmp, "/var/lib/treejudge:uid=10001"]
    volumes: ["secrets:/run/treejudge:ro", "tests:/var/cache/treejudge"]
    depends_on: *ready

networks:
  private: {internal: true}
  public: {}

volumes:
  database: {}
  secrets: {}
  site: {}
  site-cache: {}
  tests: {}

# docker compose up --detach
# docker compose logs          shows the admin token after the first start
name: punctured

services:
  punctured:
    build: ../..
    restart: unless-stopped
    ports:
      - "127.0.0.1:8787:8787" # to serve the group, set up TLS and drop the 127.0.0.1
    volumes:
      - data:/data
    environment:
      PUNCTURED_WORKERS: "4"
    stop_grace_period: 30s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:

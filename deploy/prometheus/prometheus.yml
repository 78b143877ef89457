# For docker-compose.yml. To be paged by the rules, name your Alertmanager under `alerting`.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: tailrace-worker
    # The name has one address for each replica.
    dns_sd_configs:
      - {names: [worker], type: A, port: 9464, refresh_interval: 15s}
  - job_name: tailrace-web
    static_configs:
      - targets: ["web:8000"]

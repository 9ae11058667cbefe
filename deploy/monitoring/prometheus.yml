global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: girolane
    metrics_path: /q/metrics
    static_configs:
      - targets:
          - gateway:9000
          - identity:8080
          - collections:8080
          - pis-gateway:8080
          - ais-gateway:8080
          - recurring-scheduler:8080
          - checkout-orders:8080
          - webhooks-out:8080
          - portal:8080
          - sandbox-bank:8080
    relabel_configs:
      # The alerts and the dashboard know a service by its job.
      - {source_labels: [__address__], regex: "(.*):.*", target_label: job}

apiVersion: 1
providers:
  - {name: Girolane, options: {path: /etc/grafana/dashboards}}

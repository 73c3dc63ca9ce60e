# Scrapes one node on this machine. See docs/monitoring.md.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: adamesh
    basic_auth:
      # A user of etc/users.properties in viewergroup. The file beside this one holds the password.
      username: prometheus
      password_file: password
    static_configs:
      - targets: ["127.0.0.1:8181"]

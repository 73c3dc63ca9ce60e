# The thresholds are a start. Set them from what your own network does on a normal day.
groups:
  - name: adamesh
    rules:
      - alert: AdameshNodeDown
        expr: up{job="adamesh"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer, or refuses the login."

      - alert: AdameshNodeUnhealthy
        expr: adamesh_healthy == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is draining, or a part of it is down. /health names the part."

      - alert: AdameshLinkLost
        expr: >-
          adamesh_link_state{driver=~"TCPI.*", state="ACTIVE"} == 0
          and max_over_time(adamesh_link_state{state="ACTIVE"}[1d]) == 1
          unless ignoring (state) adamesh_link_state{state="DISABLED"} == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "Link {{ $labels.link }} of {{ $labels.instance }} is no longer active. DISPLAY LINKS says why."

      - alert: AdameshCallsFailing
        expr: rate(adamesh_node_calls_failed_total[5m]) > 0.1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} fails calls itself. DISPLAY ERRORS gives the causes."

      - alert: AdameshTargetErrors
        expr: >-
          sum by (target) (rate(adamesh_client_call_errors_total[5m]))
          / sum by (target) (rate(adamesh_client_call_seconds_count[5m])) > 0.2
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the calls to target {{ $labels.target }} get an error."

      - alert: AdameshTargetSlow
        expr: histogram_quantile(0.99, sum by (target, le) (rate(adamesh_client_call_seconds_bucket[5m]))) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "One call in 100 to target {{ $labels.target }} takes over half a second. See DISPLAY DIGESTS."

      - alert: AdameshCallsNotAdmitted
        expr: increase(adamesh_node_calls_not_admitted_total[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} refuses calls for NC or LU."

      - alert: AdameshTransactionInDoubt
        expr: adamesh_atm_oldest_in_doubt > 300
        labels: {severity: critical}
        annotations:
          summary: "A transaction of {{ $labels.instance }} has been in doubt for {{ $value | humanizeDuration }}."

      - alert: AdameshCertificateExpires
        # 0 also stands for a driver that uses no certificate.
        expr: adamesh_driver_certificate_seconds_left < 21 * 86400 != 0
        labels: {severity: warning}
        annotations:
          summary: "The certificate of {{ $labels.instance }} has less than three weeks left."

      - alert: AdameshDescriptorsRunOut
        expr: adamesh_jvm_open_descriptors / adamesh_jvm_max_descriptors > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} uses {{ $value | humanizePercentage }} of its file descriptors."

      - alert: AdameshMetricsIncomplete
        expr: adamesh_readings_left_out > 0
        for: 10m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.instance }} cannot read some of its metrics. AMH0931W in its log says why."

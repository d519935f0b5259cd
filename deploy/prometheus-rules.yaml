# A job that has stopped raises no alerts of its own, so these must reach somebody.
# Flink names the job after its topic prefix; change job_name if yours is not wisense.
groups:
  - name: wisense
    rules:
      - alert: WisenseJobMissing
        expr: absent(flink_taskmanager_job_task_operator_wisense_packets{job_name="wisense"})
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job is not running. Nobody is being monitored.

      # The watermark is the time up to which all input has been read; it moves with no input too.
      - alert: WisenseJobStalled
        expr: >-
          time() - min by (job_name) (
            flink_taskmanager_job_task_operator_currentInputWatermark{job_name="wisense", operator_name="silence"}
          ) / 1000 > 60
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job is over a minute behind, or cannot reach Kafka. Alerts are late.

      - alert: WisenseNoResults
        expr: >-
          sum by (job_name) (
            rate(flink_taskmanager_job_task_operator_wisense_state_results{job_name="wisense"}[2m])
          ) == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job gives no results. Check the bridges.

      - alert: WisenseCheckpointsStalled
        expr: changes(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="wisense"}[5m]) == 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: No checkpoint for five minutes. With exactly-once delivery, no output either.

      - alert: WisenseJobRestarting
        expr: increase(flink_jobmanager_job_numRestarts{job_name="wisense"}[15m]) > 3
        labels:
          severity: warning
        annotations:
          summary: The wisense job keeps restarting. See the exceptions on Flink's web page.

      - alert: WisenseRejectingInput
        expr: >-
          sum by (job_name, reason) (
            increase(flink_taskmanager_job_task_operator_wisense_reason_rejected{job_name="wisense"}[10m])
          ) > 0
        labels:
          severity: warning
        annotations:
          summary: The wisense job rejects input as {{ $labels.reason }}. See the rejected topic.

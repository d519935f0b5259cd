# A job that has stopped raises no alerts of its own, so these must reach somebody.
# They find the job by its metrics. Its job_name is the topic prefix, with _ for each - and dot.
groups:
  - name: wisense
    rules:
      - record: job_name:wisense_running
        expr: group by (job_name) (flink_taskmanager_job_task_operator_wisense_packets)

      - record: job_name:wisense_known
        expr: group by (job_name) (last_over_time(job_name:wisense_running[1d]))

      - alert: WisenseJobMissing
        expr: (job_name:wisense_known unless job_name:wisense_running) or absent(job_name:wisense_known)
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job is not running. Nobody is being monitored.

      # The watermark is the time up to which all input has been read. It moves with no input too,
      # and waits at most 10 s after a start.
      - alert: WisenseJobStalled
        expr: >-
          time() - min by (job_name) (
            flink_taskmanager_job_task_operator_currentInputWatermark{operator_name="silence"}
          ) / 1000 > 60 and job_name:wisense_running
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job is over a minute behind, or cannot reach Kafka. Alerts are late.

      - alert: WisensePartitionWithoutLeader
        expr: sum by (job_name) (flink_taskmanager_job_task_operator_wisense_leaderless_partitions) > 0
        labels:
          severity: critical
        annotations:
          summary: A partition of the CSI topic has no leader, so its devices are offline. Check the brokers.

      - alert: WisenseNoResults
        expr: >-
          sum by (job_name) (
            rate(flink_taskmanager_job_task_operator_wisense_state_results[2m])
          ) == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The wisense job gives no results. Check the bridges.

      - alert: WisenseCheckpointsStalled
        expr: >-
          changes(flink_jobmanager_job_numberOfCompletedCheckpoints[5m]) == 0
          and on (job_name) job_name:wisense_known
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: No checkpoint for five minutes. With exactly-once delivery, no output either.

      - alert: WisenseJobRestarting
        expr: >-
          increase(flink_jobmanager_job_numRestarts[15m]) > 3
          and on (job_name) job_name:wisense_known
        labels:
          severity: warning
        annotations:
          summary: The wisense job keeps restarting. See the exceptions on Flink's web page.

      - alert: WisenseRejectingInput
        expr: >-
          sum by (job_name, reason) (
            increase(flink_taskmanager_job_task_operator_wisense_reason_rejected[10m])
          ) > 0
        labels:
          severity: warning
        annotations:
          summary: The wisense job rejects input as {{ $labels.reason }}. See the rejected topic.

# For `promtool test rules`. The job's prefix is ward-3.east, and another job shares the cluster.
rule_files:
  - prometheus-rules.yaml
evaluation_interval: 30s
tests:
  - name: a healthy job is quiet from its start, and is missed when it ends
    interval: 30s
    input_series:
      - series: flink_taskmanager_job_task_operator_wisense_packets{job_name="ward_3_east"}
        values: 0+3000x30 stale
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job_name="ward_3_east",operator_name="silence"}
        values: -9223372036854775808 29000+30000x29 stale
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job_name="other",operator_name="silence"}
        values: 0x40
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="other"}
        values: 0x40
      - series: flink_jobmanager_job_numRestarts{job_name="other"}
        values: 0+1x40
    promql_expr_test:
      - expr: count(count_over_time(ALERTS{alertstate="firing"}[15m]))
        eval_time: 15m
        exp_samples: []
      - expr: group by (alertname, job_name) (ALERTS{alertstate="firing"})
        eval_time: 17m
        exp_samples:
          - labels: '{alertname="WisenseJobMissing",job_name="ward_3_east"}'
            value: 1

  - name: a job that never started is missed too
    input_series: []
    promql_expr_test:
      - expr: group by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - labels: '{alertname="WisenseJobMissing"}'
            value: 1

  - name: every other rule fires for its fault
    interval: 30s
    input_series:
      - series: flink_taskmanager_job_task_operator_wisense_packets{job_name="ward_3_east"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_currentInputWatermark{job_name="ward_3_east",operator_name="silence"}
        values: 0x20
      - series: flink_taskmanager_job_task_operator_wisense_leaderless_partitions{job_name="ward_3_east"}
        values: 1x20
      - series: flink_taskmanager_job_task_operator_wisense_state_results{job_name="ward_3_east"}
        values: 7x20
      - series: flink_taskmanager_job_task_operator_wisense_reason_rejected{job_name="ward_3_east",reason="BAD_TIME"}
        values: 0+1x20
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="ward_3_east"}
        values: 5x20
      - series: flink_jobmanager_job_numRestarts{job_name="ward_3_east"}
        values: 0+1x20
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing",job_name="ward_3_east",alertname!="WisenseJobMissing"})
        eval_time: 9m
        exp_samples:
          - labels: "{}"
            value: 6

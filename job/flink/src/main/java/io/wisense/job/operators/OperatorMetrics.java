package io.wisense.job.operators;

import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.MetricGroup;

/** Names that the operators' metrics share. Users' dashboards rely on them. */
final class OperatorMetrics {
  /** Time in an operator's own work, without that of the operators chained after it. */
  static final String BUSY_NANOS = "busy_ns";

  private OperatorMetrics() {}

  static MetricGroup of(RuntimeContext context) {
    return context.getMetricGroup().addGroup("wisense");
  }
}

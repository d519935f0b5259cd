package io.wisense.job.operators;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/** Counts results by state, and times live ones from the bridge to the end of the stages. */
final class ResultMetrics {
  private static final int DELAYS_KEPT = 1024;

  private final Map<State, Counter> byState = new EnumMap<>(State.class);
  private final Histogram delayMs;

  ResultMetrics(RuntimeContext context) {
    MetricGroup group = OperatorMetrics.of(context);
    for (State state : State.values()) {
      byState.put(state, group.addGroup("state", state.name()).counter("results"));
    }
    delayMs = group.histogram("delay_ms", new DescriptiveStatisticsHistogram(DELAYS_KEPT));
  }

  void count(Respiration result, long nowMs) {
    Objects.requireNonNull(byState.get(result.getState())).inc();
    if (result.getOffsetS() == null && result.getReceivedAt() != null) {
      delayMs.update(nowMs - result.getReceivedAt().toEpochMilli());
    }
  }
}

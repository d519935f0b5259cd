package io.wisense.job.alerts;

import io.wisense.alerts.Thresholds;
import io.wisense.minutes.MinuteTally;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.care.MinuteSummary;
import java.io.IOException;
import java.util.Optional;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.util.OutputTag;

/** The current device's unfinished minute. It lives as long as what the rules remember. */
final class MinuteStore {
  static final OutputTag<MinuteSummary> SUMMARIES = new OutputTag<>("minutes") {};

  private final ValueState<MinuteTally> tally;

  MinuteStore(RuntimeContext runtime, String prefix) {
    tally = runtime.getState(new ValueStateDescriptor<>(prefix + "minute", MinuteTally.class));
  }

  /** Counts a result, and returns the summary of a minute that it ends. */
  Optional<MinuteSummary> count(Respiration result, Thresholds limits) throws IOException {
    MinuteTally current = tally.value();
    if (current == null) {
      current = new MinuteTally();
      tally.update(current);
    }
    return current.accept(result, limits);
  }

  /** Forgets the minute, and returns what of it has not been told. */
  Optional<MinuteSummary> finish(String device) throws IOException {
    MinuteTally last = tally.value();
    tally.clear();
    return last == null ? Optional.empty() : last.untold(device);
  }
}

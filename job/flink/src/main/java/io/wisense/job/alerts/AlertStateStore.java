package io.wisense.job.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.facility.Assignment;
import io.wisense.tracker.BedState;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * What the rules remember of the current device, and the timer that ends it: within two hours of
 * the last result or, with an open episode or somebody whom a live device has seen, after 30 days.
 */
final class AlertStateStore {
  static final Duration OPEN_EPISODE_LIFE = Duration.ofDays(30);
  private static final long HOUR_MS = Duration.ofHours(1).toMillis();

  private final ValueState<AlertState> state;
  private final ValueState<Long> forgetAtMs;
  private final ValueState<Assignment> facility;
  private final MinuteStore minute;
  private final boolean isLive;

  /** Flink keeps one timer for a key and a time, so each kind has a millisecond of its own. */
  private final int pastTheHourMs;

  private AlertStateStore(RuntimeContext runtime, String prefix, int pastTheHourMs) {
    state = runtime.getState(new ValueStateDescriptor<>(prefix + "episodes", AlertState.class));
    forgetAtMs = runtime.getState(new ValueStateDescriptor<>(prefix + "forget-at", Long.class));
    facility = runtime.getState(new ValueStateDescriptor<>(prefix + "facility", Assignment.class));
    minute = new MinuteStore(runtime, prefix);
    this.pastTheHourMs = pastTheHourMs;
    isLive = prefix.isEmpty();
  }

  static AlertStateStore ofLiveResults(RuntimeContext runtime) {
    return new AlertStateStore(runtime, "", 1);
  }

  static AlertStateStore ofFiles(RuntimeContext runtime) {
    return new AlertStateStore(runtime, "file-", 2);
  }

  MinuteStore minute() {
    return minute;
  }

  AlertState state() throws IOException {
    return requireNonNullElse(state.value(), AlertState.INITIAL);
  }

  /** Keeps what a facility file says, for the seconds in which no result brings it. */
  void noteFacility(@Nullable Assignment assignment) throws IOException {
    facility.update(assignment);
  }

  boolean isDescribed() throws IOException {
    return facility.value() != null;
  }

  /** The job's thresholds, under that file's time zone and night. */
  Thresholds inFacility(Thresholds defaults) throws IOException {
    Assignment assignment = facility.value();
    try {
      return assignment == null ? defaults : defaults.in(assignment);
    } catch (DateTimeException | IllegalArgumentException e) {
      // The bridge has checked both, so its Java knows a zone that this one does not yet.
      return defaults;
    }
  }

  /** Keeps the state, and starts its life afresh. */
  void remember(AlertState next, TimerService timers) throws IOException {
    state.update(next);
    boolean matters = next.hasOpenEpisode() || (isLive && next.bedState() != BedState.EMPTY);
    long lifeMs = matters ? OPEN_EPISODE_LIFE.toMillis() : HOUR_MS;
    // Whole hours, so that the timer does not move with every result.
    long hours = (timers.currentProcessingTime() + lifeMs) / HOUR_MS + 1;
    long dueMs = hours * HOUR_MS + pastTheHourMs;
    if (!endsAt(dueMs)) {
      cancelTimer(timers);
      timers.registerProcessingTimeTimer(dueMs);
      forgetAtMs.update(dueMs);
    }
  }

  /** Keeps the state of a silent device. Its life starts afresh only with an alert. */
  void update(AlertState next, boolean alerted, TimerService timers) throws IOException {
    if (alerted || forgetAtMs.value() == null) {
      remember(next, timers);
    } else {
      state.update(next);
    }
  }

  boolean endsAt(long timeMs) throws IOException {
    Long dueMs = forgetAtMs.value();
    return dueMs != null && dueMs == timeMs;
  }

  void forget(TimerService timers) throws IOException {
    cancelTimer(timers);
    forgetAtMs.clear();
    facility.clear();
    state.clear();
  }

  private void cancelTimer(TimerService timers) throws IOException {
    Long dueMs = forgetAtMs.value();
    if (dueMs != null) {
      timers.deleteProcessingTimeTimer(dueMs);
    }
  }
}

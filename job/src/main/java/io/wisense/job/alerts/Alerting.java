package io.wisense.job.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Runs the alert rules on results and settings, both keyed by device.
 *
 * <p>A silent device is forgotten within two hours or, if it has an open episode, after 30 days.
 * Its settings stay until their tombstone.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
final class Alerting extends KeyedCoProcessFunction<String, AlertInput, SettingsRecord, Alert> {
  /** Settings that cannot be used. The device keeps those that it had. */
  static final OutputTag<Rejected> REJECTED = new OutputTag<>("rejected-settings") {};

  static final Duration OPEN_EPISODE_LIFE = Duration.ofDays(30);
  private static final long HOUR_MS = Duration.ofHours(1).toMillis();
  private static final long serialVersionUID = 1L;

  private final Thresholds defaults;
  private final Duration offlineAfter;
  private transient ValueState<AlertState> state;
  private transient ValueState<Long> forgetAtMs;
  private transient ListState<AlertSettings> settings;

  /** {@code offlineAfter} is the silence after which the job reports OFFLINE. */
  Alerting(Thresholds defaults, Duration offlineAfter) {
    this.defaults = defaults;
    this.offlineAfter = offlineAfter;
  }

  @Override
  public void open(OpenContext context) {
    var runtime = getRuntimeContext();
    state = runtime.getState(new ValueStateDescriptor<>("episodes", AlertState.class));
    forgetAtMs = runtime.getState(new ValueStateDescriptor<>("forget-at", Long.class));
    settings = runtime.getListState(new ListStateDescriptor<>("settings", AlertSettings.class));
  }

  @Override
  public void processElement1(AlertInput input, Context context, Collector<Alert> out)
      throws Exception {
    Respiration result = input.result();
    if (result == null) {
      forget(context.timerService());
      return;
    }
    AlertRules rules = rules(input.device());
    rules.accept(result, thresholds(result.getTime(), context)).forEach(out::collect);
    remember(rules.state(), context.timerService());
  }

  @Override
  public void processElement2(SettingsRecord record, Context context, Collector<Alert> out)
      throws Exception {
    Rejected rejected = record.rejectedUnder(defaults);
    if (rejected != null) {
      context.output(REJECTED, rejected);
      return;
    }
    Instant written = Instant.ofEpochMilli(record.writtenMs());
    AlertSettings change =
        requireNonNullElse(record.settings(), Schedule.defaultsFrom(record.device(), written));
    // Only a backlog or a replayed file needs what ended long ago.
    store(schedule().with(change).from(written.minus(OPEN_EPISODE_LIFE)));
    if (state.value() != null) {
      AlertRules rules = rules(record.device());
      rules.muteIfOffline(defaults.with(change), change.getValidFrom()).forEach(out::collect);
      state.update(rules.state());
    }
  }

  @Override
  public void onTimer(long timeMs, OnTimerContext context, Collector<Alert> out)
      throws IOException {
    rules(context.getCurrentKey()).expire(Instant.ofEpochMilli(timeMs)).forEach(out::collect);
    forget(context.timerService());
  }

  private Thresholds thresholds(Instant time, Context context) throws Exception {
    Schedule schedule = schedule();
    try {
      return schedule.at(time, defaults);
    } catch (IllegalArgumentException e) {
      // The job was restarted with defaults that clash with settings that it had accepted.
      String device = context.getCurrentKey();
      var saved = new SettingsRecord(device, time.toEpochMilli(), "saved state", null, null);
      context.output(REJECTED, saved.rejectAsInvalid(e));
      store(schedule.after(time));
      return defaults;
    }
  }

  private AlertRules rules(String device) throws IOException {
    return new AlertRules(
        device, offlineAfter, requireNonNullElse(state.value(), AlertState.INITIAL));
  }

  private Schedule schedule() throws Exception {
    var changes = new ArrayList<AlertSettings>();
    settings.get().forEach(changes::add);
    return new Schedule(changes);
  }

  private void store(Schedule schedule) throws Exception {
    settings.update(schedule.changes());
  }

  private void remember(AlertState next, TimerService timers) throws IOException {
    state.update(next);
    long lifeMs = next.hasOpenEpisode() ? OPEN_EPISODE_LIFE.toMillis() : HOUR_MS;
    // Whole hours, so that the timer does not move with every result.
    long dueMs = ((timers.currentProcessingTime() + lifeMs) / HOUR_MS + 1) * HOUR_MS;
    Long previousMs = forgetAtMs.value();
    if (previousMs == null || previousMs != dueMs) {
      cancelTimer(timers);
      timers.registerProcessingTimeTimer(dueMs);
      forgetAtMs.update(dueMs);
    }
  }

  private void forget(TimerService timers) throws IOException {
    cancelTimer(timers);
    forgetAtMs.clear();
    state.clear();
  }

  private void cancelTimer(TimerService timers) throws IOException {
    Long dueMs = forgetAtMs.value();
    if (dueMs != null) {
      timers.deleteProcessingTimeTimer(dueMs);
    }
  }
}

package io.wisense.job.alerts;

import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MinuteSummary;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Runs the alert rules on results and settings, both keyed by device, and sums each minute up with
 * the limits that held in it.
 *
 * <p>A file is judged apart from the live device of the same name, and under the same settings. A
 * device's settings stay until their tombstone.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
final class AlertOperator
    extends KeyedCoProcessFunction<String, AlertInput, SettingsRecord, Alert> {
  /** Settings that cannot be used. The device keeps those that it had. */
  static final OutputTag<Rejected> REJECTED = new OutputTag<>("rejected-settings") {};

  static final OutputTag<Advisory> ADVISORIES = new OutputTag<>("advisories") {};

  private static final long serialVersionUID = 1L;

  private final Thresholds defaults;
  private final Duration offlineAfter;
  private transient AlertStateStore live;
  private transient AlertStateStore file;
  private transient ListState<AlertSettings> settings;

  /** True while the live device is silent, and only a mute keeps that from being an alert. */
  private transient ValueState<Boolean> silenceIsMuted;

  /** {@code offlineAfter} is the silence after which the job reports OFFLINE. */
  AlertOperator(Thresholds defaults, Duration offlineAfter) {
    this.defaults = defaults;
    this.offlineAfter = offlineAfter;
  }

  @Override
  public void open(OpenContext context) {
    var runtime = getRuntimeContext();
    live = AlertStateStore.ofLiveResults(runtime);
    file = AlertStateStore.ofFiles(runtime);
    settings = runtime.getListState(new ListStateDescriptor<>("settings", AlertSettings.class));
    silenceIsMuted = runtime.getState(new ValueStateDescriptor<>("muted-silence", Types.BOOLEAN));
  }

  @Override
  public void processElement1(AlertInput input, Context context, Collector<Alert> out)
      throws Exception {
    if (input.unheard() != null) {
      expect(input.unheard(), input.clockAheadS(), context, out);
      return;
    }
    Respiration result = input.result();
    if (result == null) {
      forget(file, context);
      return;
    }
    AlertStateStore memory = result.getOffsetS() == null ? live : file;
    AlertRules rules = rules(memory, context);
    // Settings are dated by other machines than the bridge, and Kafka's clock is the common one.
    Instant time = result.getTime().minusSeconds(input.clockAheadS());
    Thresholds limits = thresholds(time, context);
    rules.accept(result, limits).forEach(out::collect);
    emit(memory.minute().count(result, limits), context);
    if (result.getOffsetS() == null) {
      noteSilence(result.getState() == State.OFFLINE && !rules.isOffline());
    }
    emitAdvisories(rules, context);
    memory.remember(rules.state(), context.timerService());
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
        requireNonNullElse(
            record.settings(), SettingsSchedule.defaultsFrom(record.device(), written));
    // Only a backlog or a replayed file needs what ended long ago.
    store(schedule().with(change).from(written.minus(AlertStateStore.OPEN_EPISODE_LIFE)));
    if (Boolean.TRUE.equals(change.getRetired())) {
      retire(change.getValidFrom(), context, out);
    }
    var turns =
        new TreeSet<>(
                requireNonNullElse(change.getMutedUntil(), Map.<String, Instant>of()).values())
            .tailSet(change.getValidFrom());
    turns.add(change.getValidFrom());
    TimerService timers = context.timerService();
    for (Instant turn : turns) {
      long turnMs = turn.toEpochMilli();
      if (turnMs <= timers.currentProcessingTime()) {
        applyMutes(turn, context, out);
      } else {
        // Up to a whole second, on which no timer of an AlertStateStore falls.
        timers.registerProcessingTimeTimer(turnMs + Math.floorMod(-turnMs, 1000));
      }
    }
  }

  @Override
  public void onTimer(long timeMs, OnTimerContext context, Collector<Alert> out) throws Exception {
    Instant time = Instant.ofEpochMilli(timeMs);
    for (AlertStateStore memory : List.of(live, file)) {
      if (memory.endsAt(timeMs)) {
        AlertRules rules = rules(memory, context);
        rules.expire(time).forEach(out::collect);
        emitAdvisories(rules, context);
        forget(memory, context);
        return;
      }
    }
    applyMutes(time, context, out);
  }

  private void expect(Unheard unheard, int clockAheadS, Context context, Collector<Alert> out)
      throws Exception {
    if (schedule()
        .retiresAfter(Instant.ofEpochMilli(unheard.sinceMs()).minusSeconds(clockAheadS))) {
      return;
    }
    AlertRules rules = rules(live, context);
    Instant time = Instant.ofEpochMilli(unheard.untilMs());
    rules.unheard(time, thresholds(time.minusSeconds(clockAheadS), context)).forEach(out::collect);
    if (rules.isOffline()) {
      // For as long as a bridge expects it, its alert does not expire.
      live.remember(rules.state(), context.timerService());
    }
  }

  /** A device that sends keeps its alerts, so that a wrong name cannot switch them off. */
  private void retire(Instant time, Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    if (rules.isOffline() || silenceIsMuted.value() != null) {
      noteSilence(false);
      rules.retire(time).forEach(out::collect);
      emitAdvisories(rules, context);
      forget(live, context);
    }
  }

  /** Begins and ends the mutes of a silent device, for which no result will come to do it. */
  private void applyMutes(Instant time, Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    boolean silent = rules.isOffline() || silenceIsMuted.value() != null;
    if (!silent) {
      return;
    }
    Thresholds limits = thresholds(time, context);
    var alerts = new ArrayList<Alert>();
    if (!limits.mutes(AlertType.DEVICE_OFFLINE)) {
      alerts.addAll(rules.stillOffline(time));
    }
    alerts.addAll(rules.muteIfOffline(limits, time));
    noteSilence(!rules.isOffline());
    if (!alerts.isEmpty()) {
      alerts.forEach(out::collect);
      live.remember(rules.state(), context.timerService());
    }
  }

  private void noteSilence(boolean muted) throws IOException {
    if (muted) {
      silenceIsMuted.update(true);
    } else {
      silenceIsMuted.clear();
    }
  }

  private void forget(AlertStateStore memory, Context context) throws IOException {
    emit(memory.minute().finish(context.getCurrentKey()), context);
    memory.forget(context.timerService());
  }

  private void emit(Optional<MinuteSummary> minute, Context context) {
    minute.ifPresent(summary -> context.output(MinuteStore.SUMMARIES, summary));
  }

  private void emitAdvisories(AlertRules rules, Context context) {
    rules.takeAdvisories().forEach(advisory -> context.output(ADVISORIES, advisory));
  }

  private Thresholds thresholds(Instant time, Context context) throws Exception {
    SettingsSchedule schedule = schedule();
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

  private AlertRules rules(AlertStateStore memory, Context context) throws IOException {
    return new AlertRules(context.getCurrentKey(), offlineAfter, memory.state());
  }

  private SettingsSchedule schedule() throws Exception {
    var changes = new ArrayList<AlertSettings>();
    settings.get().forEach(changes::add);
    return new SettingsSchedule(changes);
  }

  private void store(SettingsSchedule schedule) throws Exception {
    settings.update(schedule.changes());
  }
}

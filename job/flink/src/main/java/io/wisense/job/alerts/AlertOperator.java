package io.wisense.job.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Occupant;
import io.wisense.alerts.Thresholds;
import io.wisense.job.alerts.SilenceClock.Silence;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.SettingsSchedule;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tracker and the alert rules on results and settings, both keyed by device. It passes
 * each result on with the tracker's verdict, and sums each minute up with the limits that held in
 * it.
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

  static final OutputTag<Respiration> RESULTS =
      new OutputTag<>("results", new AvroTypeInfo<>(Respiration.class));

  private static final long serialVersionUID = 1L;

  private final Thresholds defaults;
  private final Duration offlineAfter;
  private transient AlertStateStore live;
  private transient AlertStateStore file;
  private transient BedOrders orders;
  private transient SilenceClock silence;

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
    orders = new BedOrders(runtime);
    silence = new SilenceClock(runtime);
    silenceIsMuted = runtime.getState(new ValueStateDescriptor<>("muted-silence", Types.BOOLEAN));
  }

  @Override
  public void processElement1(AlertInput input, Context context, Collector<Alert> out)
      throws Exception {
    Respiration result = input.result();
    if (input.handedOver()) {
      handOver(context, out);
    } else if (result == null && input.unheard() == null) {
      forget(file, context);
    } else if (isUnassigned(input, context)) {
      passOver(result, context, out);
    } else if (result == null) {
      expect(requireNonNull(input.unheard()), input.clockAheadS(), context, out);
    } else if (!isOutdated(result)) {
      judge(result, input, context, out);
    }
  }

  /** A room or a board that the bed has left still finds it silent. */
  private boolean isOutdated(Respiration result) throws IOException {
    return result.getState() == State.OFFLINE
        && live.isDescribed()
        && result.getTime().minus(offlineAfter).toEpochMilli() < live.state().lastMs();
  }

  private void judge(Respiration result, AlertInput input, Context context, Collector<Alert> out)
      throws Exception {
    boolean isLive = result.getOffsetS() == null;
    AlertStateStore memory = isLive ? live : file;
    memory.noteFacility(input.assignment());
    AlertRules rules = rules(memory, context);
    // Settings are dated by other machines than the bridge, and Kafka's clock is the common one.
    Instant time = result.getTime().minusSeconds(input.clockAheadS());
    Thresholds limits = thresholds(memory, time, context);
    Occupant occupant = isLive ? orders.occupantAt(time, input.clockAheadS()) : Occupant.UNKNOWN;
    rules.accept(result, limits, occupant).forEach(out::collect);
    rules.describe(result);
    context.output(RESULTS, result);
    emit(memory.minute().count(result, limits), context);
    if (isLive) {
      boolean offline = result.getState() == State.OFFLINE;
      noteSilence(offline && !rules.isOffline());
      silence.stop(context.timerService());
      if (offline && rules.waitsForSomebody(limits, occupant)) {
        silence.run(result.getTime(), input.clockAheadS(), context.timerService());
      }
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
    if (record.stays() != null) {
      orders.store(record.stays());
      review(written, context, out);
      return;
    }
    AlertSettings change =
        requireNonNullElse(
            record.settings(), SettingsSchedule.defaultsFrom(record.device(), written));
    // Only a backlog or a replayed file needs what ended long ago.
    orders.store(
        orders.schedule().with(change).from(written.minus(AlertStateStore.OPEN_EPISODE_LIFE)));
    if (Boolean.TRUE.equals(change.getRetired())) {
      retire(change.getValidFrom(), context, out);
    }
    TimerService timers = context.timerService();
    for (Instant turn : SettingsSchedule.turns(change)) {
      long turnMs = turn.toEpochMilli();
      if (turnMs <= timers.currentProcessingTime()) {
        review(turn, context, out);
      } else {
        // Up to a whole second, on which no other timer falls.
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
    Optional<Silence> sofar = silence.tick(timeMs);
    if (sofar.isPresent()) {
      tick(sofar.get(), context, out);
    } else {
      review(time, context, out);
    }
  }

  /** Whoever is admitted, or has an alarm open, is watched on whatever a file leaves out. */
  private boolean isUnassigned(AlertInput input, Context context) throws Exception {
    if (input.assignment() == null || !input.assignment().getUnassigned()) {
      return false;
    }
    Respiration result = input.result();
    if (result != null && result.getOffsetS() != null) {
      return true;
    }
    Instant time =
        result == null ? now(context) : result.getTime().minusSeconds(input.clockAheadS());
    return !orders.occupantAt(time, 0).isAdmitted() && !live.state().bedState().isAlarm();
  }

  private void passOver(@Nullable Respiration result, Context context, Collector<Alert> out)
      throws Exception {
    if (result == null || result.getOffsetS() == null) {
      handOver(context, out);
    }
    if (result != null) {
      result.setUnassigned(true);
      context.output(RESULTS, result);
    }
  }

  private void handOver(Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    rules.handOver(now(context)).forEach(out::collect);
    emitAdvisories(rules, context);
    noteSilence(false);
    forget(live, context);
    if (rules.state().hasOpenEpisode()) {
      live.remember(rules.state(), context.timerService());
    }
  }

  private static Instant now(Context context) {
    return Instant.ofEpochMilli(context.timerService().currentProcessingTime());
  }

  private void tick(Silence before, Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    Instant until = Instant.ofEpochMilli(before.untilMs()).plusSeconds(SilenceClock.TICK_S);
    Instant time = until.minusSeconds(before.clockAheadS());
    Thresholds limits = thresholds(live, time, context);
    Occupant occupant = orders.occupantAt(time, before.clockAheadS());
    List<Alert> alerts = new ArrayList<>();
    for (int agoS = SilenceClock.TICK_S - 1; agoS >= 0; agoS--) {
      alerts.addAll(rules.silentUntil(until.minusSeconds(agoS), limits, occupant));
    }
    alerts.forEach(out::collect);
    live.update(rules.state(), !alerts.isEmpty(), context.timerService());
    if (rules.waitsForSomebody(limits, occupant)) {
      silence.run(until, before.clockAheadS(), context.timerService());
    }
  }

  private void expect(Unheard unheard, int clockAheadS, Context context, Collector<Alert> out)
      throws Exception {
    if (orders
        .schedule()
        .retiresAfter(Instant.ofEpochMilli(unheard.sinceMs()).minusSeconds(clockAheadS))) {
      return;
    }
    AlertRules rules = rules(live, context);
    Instant time = Instant.ofEpochMilli(unheard.untilMs());
    rules
        .unheard(time, thresholds(live, time.minusSeconds(clockAheadS), context))
        .forEach(out::collect);
    if (rules.isOffline()) {
      // For as long as a bridge expects it, its alert does not expire.
      live.remember(rules.state(), context.timerService());
    }
  }

  /** A device that sends keeps its alerts, so that a wrong name cannot switch them off. */
  private void retire(Instant time, Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    if (rules.isOffline() || silenceIsMuted.value() != null || !rules.hasHeard()) {
      noteSilence(false);
      rules.retire(time).forEach(out::collect);
      emitAdvisories(rules, context);
      forget(live, context);
    }
  }

  /** Follows what staff have set or said for a silent device, since no result will come to. */
  private void review(Instant time, Context context, Collector<Alert> out) throws Exception {
    AlertRules rules = rules(live, context);
    boolean offline = rules.isOffline() || silenceIsMuted.value() != null;
    if (!offline && (rules.hasHeard() || orders.schedule().retiresAfter(Instant.EPOCH))) {
      return;
    }
    Thresholds limits = thresholds(live, time, context);
    Occupant occupant = orders.occupantAt(time, 0);
    AlertState before = rules.state();
    List<Alert> alerts = rules.review(time, offline, limits, occupant);
    alerts.forEach(out::collect);
    noteSilence(offline && !rules.isOffline());
    if (!rules.state().equals(before)) {
      live.update(rules.state(), !alerts.isEmpty(), context.timerService());
    }
    if (rules.waitsForSomebody(limits, occupant)) {
      TimerService timers = context.timerService();
      silence.run(Instant.ofEpochMilli(timers.currentProcessingTime()), 0, timers);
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
    if (memory.equals(live)) {
      silence.stop(context.timerService());
    }
  }

  private void emit(Optional<MinuteSummary> minute, Context context) {
    minute.ifPresent(summary -> context.output(MinuteStore.SUMMARIES, summary));
  }

  private void emitAdvisories(AlertRules rules, Context context) {
    rules.takeAdvisories().forEach(advisory -> context.output(ADVISORIES, advisory));
  }

  private Thresholds thresholds(AlertStateStore memory, Instant time, Context context)
      throws Exception {
    Thresholds usual = memory.inFacility(defaults);
    SettingsSchedule schedule = orders.schedule();
    try {
      return schedule.at(time, any -> true).map(own -> usual.with(own, time)).orElse(usual);
    } catch (IllegalArgumentException e) {
      // The job was restarted with defaults that clash with settings that it had accepted.
      String device = context.getCurrentKey();
      var saved = new SettingsRecord(device, time.toEpochMilli(), "saved state", null, null);
      context.output(REJECTED, saved.rejectAsInvalid(e));
      orders.store(schedule.after(time));
      return usual;
    }
  }

  private AlertRules rules(AlertStateStore memory, Context context) throws IOException {
    return new AlertRules(context.getCurrentKey(), offlineAfter, memory.state());
  }
}

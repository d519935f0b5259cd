package io.wisense.alerts;

import static io.wisense.testing.Records.NIGHT;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.care.MuteName;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.tracker.BedState;
import io.wisense.tracker.Care;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** A bed whose seconds of evidence go through the rules as they are written. */
final class TrackedBed {
  private AlertState state = AlertState.INITIAL;
  private Instant now = NIGHT;
  private AlertSettings settings =
      AlertSettings.newBuilder().setDevice("").setValidFrom(NIGHT).build();
  private Thresholds limits = inUtc(Thresholds.DEFAULTS);
  private Occupant occupant = Occupant.UNKNOWN;
  private final List<Alert> alerts = new ArrayList<>();
  private Respiration last;

  /** A bed that has got as far, and has raised nothing yet. */
  TrackedBed copy() {
    var copy = new TrackedBed();
    copy.state = state;
    copy.now = now;
    copy.settings = settings;
    copy.limits = limits;
    copy.occupant = occupant;
    return copy;
  }

  TrackedBed breathes(int seconds) {
    return breathes(seconds, 14);
  }

  TrackedBed breathes(int seconds, double rateBpm) {
    return repeat(
        seconds,
        State.BREATHING,
        ChestView.BREATHING,
        result -> {
          result.setRateBpm(rateBpm);
          result.setConfidence(0.9);
          result.setChestStillS(0.0);
        });
  }

  /** The chest is proven still from its fourth second on. */
  TrackedBed stops(int seconds) {
    for (int second = 4; second <= seconds; second++) {
      double stillS = second;
      repeat(
          1,
          State.NO_RHYTHM,
          ChestView.QUIET,
          result -> {
            result.setChestStillS(stillS);
            result.setCause(Cause.SUDDEN.name());
          });
    }
    return this;
  }

  TrackedBed shows(int seconds, ChestView chest) {
    return repeat(seconds, State.NO_RHYTHM, chest, result -> {});
  }

  TrackedBed showsNothing(int seconds) {
    return shows(seconds, ChestView.UNCLEAR);
  }

  TrackedBed moves(int seconds) {
    return repeat(
        seconds, State.MOTION, ChestView.UNCLEAR, result -> result.setMovement("UNDER_WAY"));
  }

  /** A movement, and the three calm seconds after which its kind is told. */
  TrackedBed moves(int seconds, Movement kind) {
    return moves(seconds)
        .showsNothing(2)
        .repeat(1, State.WARMING_UP, ChestView.UNCLEAR, result -> result.setMovement(kind.name()));
  }

  TrackedBed isBlind(int seconds) {
    return repeat(seconds, State.POOR_SIGNAL, ChestView.UNCLEAR, result -> {});
  }

  /** A stage fails, and starts afresh. */
  TrackedBed losesItsStages() {
    return repeat(1, State.POOR_SIGNAL, null, result -> {})
        .repeat(10, State.WARMING_UP, ChestView.UNCLEAR, result -> {});
  }

  TrackedBed isOffline(int seconds) {
    repeat(1, State.OFFLINE, null, result -> {});
    for (int i = 1; i < seconds; i++) {
      now = now.plusSeconds(1);
      run(rules -> rules.silentUntil(now, limits, occupant));
    }
    return this;
  }

  /** The job is down, so that nothing reaches the rules. */
  TrackedBed isNotWatched(Duration outage) {
    now = now.plus(outage);
    return this;
  }

  TrackedBed set(Consumer<AlertSettings> change) {
    settings = AlertSettings.newBuilder(settings).build();
    change.accept(settings);
    limits = inUtc(Thresholds.DEFAULTS).with(settings);
    return this;
  }

  TrackedBed mute(String... names) {
    return set(own -> own.setMuted(List.of(names)));
  }

  TrackedBed admit() {
    occupant = new Occupant(now.toEpochMilli() + 1, occupant.emptiedMs(), 0);
    return this;
  }

  TrackedBed discharge() {
    occupant = new Occupant(Care.NEVER, now.toEpochMilli() + 1, 0);
    return this;
  }

  TrackedBed isSaidToBeEmpty() {
    occupant = new Occupant(occupant.admittedMs(), now.toEpochMilli() + 2, 0);
    return this;
  }

  BedState state() {
    return state.bedState();
  }

  Respiration last() {
    return last;
  }

  List<Alert> alerts() {
    return alerts;
  }

  /** Whether a stop or a lost person is open, at medium or high priority. */
  boolean isAlarming() {
    return state.episodes().stream()
        .anyMatch(each -> each.isAboutPerson() && each.priority() != Priority.LOW);
  }

  /** All but DEVICE_OFFLINE, such as "65 BREATHING_NOT_SEEN RAISED". */
  List<String> told() {
    return alerts.stream()
        .filter(alert -> alert.getType() != AlertType.DEVICE_OFFLINE)
        .map(
            alert ->
                "%d %s %s"
                    .formatted(
                        Duration.between(NIGHT, alert.getTime()).toSeconds(),
                        MuteName.of(alert.getType(), alert.getPriority(), alert.getCause()),
                        alert.getReason() == null ? alert.getStatus() : alert.getReason()))
        .toList();
  }

  private TrackedBed repeat(int seconds, State shown, ChestView chest, Consumer<Respiration> more) {
    for (int i = 0; i < seconds; i++) {
      now = now.plusSeconds(1);
      last = new Respiration();
      last.setTime(now);
      last.setState(shown);
      last.setChest(chest == null ? null : chest.name());
      more.accept(last);
      run(
          rules -> {
            List<Alert> raised = rules.accept(last, limits, occupant);
            rules.describe(last);
            return raised;
          });
    }
    return this;
  }

  private void run(Function<AlertRules, List<Alert>> step) {
    var rules = new AlertRules(ScriptedBed.NAME, ScriptedBed.OFFLINE_AFTER, state);
    alerts.addAll(step.apply(rules));
    state = rules.state();
  }

  /** There the first second is at 03:00. */
  private static Thresholds inUtc(Thresholds usual) {
    var exits = new ExitPolicy(null, null, false, ZoneOffset.UTC, usual.exits().night());
    return new Thresholds(25, 8, 15, 10, 30, List.of(), true, exits);
  }
}

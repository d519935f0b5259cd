package io.wisense.alerts;

import static io.wisense.testing.Records.NIGHT;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.testing.Records;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Writes one device's results a second at a time, from second 1. */
public final class ScriptedBed {
  public static final String NAME = "bed-1";
  public static final Duration OFFLINE_AFTER = Duration.ofSeconds(8);

  private final List<Respiration> results = new ArrayList<>();
  private Instant time = NIGHT;

  /** Cycles through the rates. */
  public ScriptedBed breathes(int seconds, double... ratesBpm) {
    for (int i = 0; i < seconds; i++) {
      results.add(Records.breathing(NAME, tick(), ratesBpm[i % ratesBpm.length]));
    }
    return this;
  }

  /** As {@link #breathes}, with this confidence. */
  ScriptedBed wanders(int seconds, double confidence, double... ratesBpm) {
    int first = results.size();
    breathes(seconds, ratesBpm);
    results.listIterator(first).forEachRemaining(result -> result.setConfidence(confidence));
    return this;
  }

  public ScriptedBed shows(int seconds, State state) {
    for (int i = 0; i < seconds; i++) {
      results.add(Records.result(NAME, tick(), state));
    }
    return this;
  }

  public ScriptedBed stops(int seconds) {
    for (int i = 1; i <= seconds; i++) {
      shows(1, State.NO_RHYTHM).last().setChestStillS((double) i);
    }
    return this;
  }

  /** A stop that ends by itself, and half a minute of breathing after it. */
  ScriptedBed pauses(int seconds) {
    stops(seconds).resumes(1).last().setPauseS((double) seconds);
    return breathes(30, 14);
  }

  /** Seconds without a rate, whose results give a cause. */
  ScriptedBed explains(int seconds, State state, Cause cause) {
    for (int i = 0; i < seconds; i++) {
      shows(1, state).last().setCause(cause.name());
    }
    return this;
  }

  ScriptedBed isEmpty(int seconds) {
    for (int i = 0; i < seconds; i++) {
      shows(1, State.NO_RHYTHM).last().setOccupancy("ABSENT");
    }
    return this;
  }

  List<Advisory> advisories(Thresholds limits) {
    var rules = new AlertRules(NAME, OFFLINE_AFTER, AlertState.INITIAL);
    results.forEach(result -> rules.accept(result, limits));
    return rules.takeAdvisories();
  }

  /** Seconds in which the stages have looked for a chest, and found none. */
  public ScriptedBed seesNobody(int seconds) {
    for (int i = 0; i < seconds; i++) {
      shows(1, State.NO_RHYTHM).last().setChest("UNCLEAR");
    }
    return this;
  }

  /** The chest moves, but there is no rate yet. */
  public ScriptedBed resumes(int seconds) {
    for (int i = 0; i < seconds; i++) {
      shows(1, State.NO_RHYTHM).last().setChestStillS(0.0);
    }
    return this;
  }

  public ScriptedBed silent(Duration duration) {
    time = time.plus(duration);
    return this;
  }

  public List<Respiration> results() {
    return results;
  }

  public List<Alert> alerts(Thresholds limits) {
    var rules = new AlertRules(NAME, OFFLINE_AFTER, AlertState.INITIAL);
    return results.stream().flatMap(result -> rules.accept(result, limits).stream()).toList();
  }

  /** Such as "31 RATE_HIGH RAISED" and "70 RATE_HIGH RECOVERED". */
  public static List<String> told(List<Alert> alerts) {
    return alerts.stream()
        .map(
            alert ->
                Duration.between(NIGHT, alert.getTime()).toSeconds()
                    + " "
                    + alert.getType()
                    + " "
                    + (alert.getReason() == null ? alert.getStatus() : alert.getReason()))
        .toList();
  }

  List<String> told() {
    return told(alerts(Thresholds.DEFAULTS));
  }

  private Respiration last() {
    return results.get(results.size() - 1);
  }

  private Instant tick() {
    time = time.plusSeconds(1);
    return time;
  }
}

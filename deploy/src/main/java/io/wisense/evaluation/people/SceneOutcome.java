package io.wisense.evaluation.people;

import static java.util.Objects.requireNonNull;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.evaluation.Estimator;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Method;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** All that the stages and the alert rules gave for one scene, with the default thresholds. */
record SceneOutcome(List<Respiration> results, List<Alert> raised, List<Advisory> advisories) {
  private static final Duration OFFLINE_AFTER = Duration.ofSeconds(10);

  static SceneOutcome of(Method method, Scene scene) {
    return of(method, scene, UnaryOperator.identity());
  }

  /** With the scene's batches changed on their way. */
  static SceneOutcome of(Method method, Scene scene, UnaryOperator<Stream<CsiBatch>> change) {
    long seconds = (long) scene.script().seconds();
    var batches = new SimulatedBatches("scene", scene, Instant.EPOCH, seconds);
    var rules = new AlertRules("scene", OFFLINE_AFTER, AlertState.INITIAL);
    var outcome = new SceneOutcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try {
      Estimator.of(method)
          .run(
              change.apply(Stream.generate(batches::next).limit(seconds)).iterator(),
              result -> {
                // A night's worth would fill the heap.
                result.setWaveform(List.of());
                outcome.results.add(result);
                rules.accept(result, Thresholds.DEFAULTS).stream()
                    .filter(alert -> alert.getStatus() == AlertStatus.RAISED)
                    .forEach(outcome.raised::add);
                outcome.advisories.addAll(rules.takeAdvisories());
              });
    } catch (UnusableBatchException e) {
      throw new IllegalStateException("the simulator made an unusable batch", e);
    }
    return outcome;
  }

  /** The results of the seconds that end after one time, up to another. */
  List<Respiration> between(double fromS, double toS) {
    return results.stream().filter(each -> offsetS(each) > fromS && offsetS(each) <= toS).toList();
  }

  /**
   * The alerts that say a person has stopped breathing or is lost. Rates may well be high or low.
   */
  List<Alert> alarms() {
    return raised.stream()
        .filter(
            alert ->
                alert.getType() == AlertType.BREATHING_STOPPED
                    || alert.getType() == AlertType.SIGNAL_POOR)
        .toList();
  }

  static double offsetS(Respiration result) {
    return requireNonNull(result.getOffsetS());
  }

  static double offsetS(Alert alert) {
    return requireNonNull(alert.getOffsetS());
  }
}

package io.wisense.evaluation.scenes;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.evaluation.Estimator;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that the stages and the alert rules gave for one device's batches. */
@Internal
public record Output(List<Respiration> results, List<Alert> alerts, List<Advisory> advisories) {
  static final Duration OFFLINE_AFTER = Duration.ofSeconds(10);

  /** The output of one pass through a scene's script, with the default thresholds. */
  public static Output of(Estimator estimator, Scene scene) {
    return of(estimator, batches(scene), Thresholds.DEFAULTS);
  }

  /** The output of batches that come from a file. */
  public static Output of(Estimator estimator, Stream<CsiBatch> batches, Thresholds limits) {
    List<Respiration> results = new ArrayList<>();
    // A night's waveforms would fill the heap.
    run(estimator, batches, ((Consumer<Respiration>) results::add).andThen(Output::dropWaveform));
    return of(results, limits);
  }

  /** What the alert rules make of a bed's results. */
  static Output of(List<Respiration> results, Thresholds limits) {
    var rules = new AlertRules("scene", OFFLINE_AFTER, AlertState.INITIAL);
    var output = new Output(results, new ArrayList<>(), new ArrayList<>());
    for (Respiration result : results) {
      output.alerts.addAll(rules.accept(result, limits));
      rules.describe(result);
      output.advisories.addAll(rules.takeAdvisories());
    }
    return output;
  }

  static void run(Estimator estimator, Stream<CsiBatch> batches, Consumer<Respiration> results) {
    try {
      estimator.run(batches.iterator(), results);
    } catch (UnusableBatchException e) {
      throw new IllegalStateException("a scene has an unusable batch", e);
    }
  }

  private static void dropWaveform(Respiration result) {
    result.setWaveform(List.of());
  }

  static Stream<CsiBatch> batches(Scene scene) {
    long seconds = (long) scene.script().seconds();
    var batches = new SimulatedBatches("scene", scene, Instant.EPOCH, seconds);
    return Stream.generate(batches::next).limit(seconds);
  }

  /** The results of the seconds that end after a time. */
  public List<Respiration> after(double fromS) {
    return results.stream().filter(each -> offsetS(each) > fromS).toList();
  }

  /** The records that begin an episode. */
  public List<Alert> raised() {
    return alerts.stream().filter(alert -> alert.getStatus() == AlertStatus.RAISED).toList();
  }

  /** What was raised of a stop, a lost person or a bad link. Rates may well be high or low. */
  List<Alert> alarms() {
    return raised().stream().filter(Output::isAlarm).toList();
  }

  /**
   * Since when a stop or a lost person has been told without a break, if that lasts to the end. An
   * alert that gives way to another in the same second is no break.
   */
  public OptionalDouble toldSinceS() {
    OptionalDouble sinceS = OptionalDouble.empty();
    var open = new HashSet<String>();
    double endedS = -1;
    for (Alert alert : alerts) {
      if (alert.getStatus() == AlertStatus.CLEARED) {
        endedS = open.remove(alert.getId()) ? offsetS(alert) : endedS;
      } else if (isAlarm(alert) && alert.getPriority() != Priority.LOW) {
        boolean goesOn = !open.isEmpty() || endedS == offsetS(alert);
        sinceS = goesOn ? sinceS : OptionalDouble.of(offsetS(alert));
        open.add(alert.getId());
      }
    }
    return open.isEmpty() ? OptionalDouble.empty() : sinceS;
  }

  private static boolean isAlarm(Alert alert) {
    return alert.getType() == AlertType.BREATHING_STOPPED
        || alert.getType() == AlertType.SIGNAL_POOR;
  }

  static double offsetS(Respiration result) {
    return requireNonNull(result.getOffsetS());
  }

  static double offsetS(Alert alert) {
    return requireNonNull(alert.getOffsetS());
  }
}

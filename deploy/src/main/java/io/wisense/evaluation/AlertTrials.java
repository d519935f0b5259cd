package io.wisense.evaluation;

import static io.wisense.simulator.Episode.breathing;

import io.wisense.alerts.AlertRules;
import io.wisense.alerts.AlertState;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.signal.Profile;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.signal.math.Series;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** False alerts over simulated nights, and how long each rule takes, with default thresholds. */
public final class AlertTrials {
  private static final int NIGHT_S = 8 * 3600;
  private static final int EVENT_S = 70;
  private static final Duration OFFLINE_AFTER = Duration.ofSeconds(10);

  private AlertTrials() {}

  /** Every alert that the rules give for a scene. */
  public static List<Alert> alerts(Profile profile, Scene scene) {
    return alerts(profile, Trials.batches(scene));
  }

  private static List<Alert> alerts(Profile profile, Iterator<CsiBatch> batches) {
    var rules = new AlertRules("scene", OFFLINE_AFTER, AlertState.INITIAL);
    var alerts = new ArrayList<Alert>();
    try {
      Estimator.of(profile)
          .run(batches, result -> alerts.addAll(rules.accept(result, Thresholds.DEFAULTS)));
    } catch (UnusableBatchException e) {
      throw new IllegalStateException("the simulator made an unusable batch", e);
    }
    return alerts;
  }

  /**
   * Sleep at 11-21 bpm in which nothing deserves an alert. After each spell of about {@code spellS}
   * comes a turn, a 5 s pause, or a walk out of the room and back.
   */
  public static Scene harmless(long seed, double bnrDb, int seconds, int spellS) {
    var random = new SplittableRandom(seed);
    var episodes = new ArrayList<Episode>();
    for (double leftS = seconds; leftS > 0; leftS = seconds - new Script(episodes).seconds()) {
      double rateBpm = random.nextDouble(11, 21);
      episodes.add(breathing(rateBpm, Math.min(leftS, random.nextDouble(0.5, 1.5) * spellS)));
      Episode turn = Episode.of(Activity.TURNING, random.nextDouble(2, 5));
      Episode walk = Episode.of(Activity.WALKING, random.nextDouble(8, 15));
      episodes.addAll(
          switch (random.nextInt(6)) {
            case 0, 1 -> List.of(Episode.of(Activity.PAUSE, 5));
            case 2 -> List.of(walk, Episode.of(Activity.EMPTY, spellS), walk);

            default -> List.of(turn);
          });
    }
    return Scene.of(seed, bnrDb, episodes.toArray(Episode[]::new));
  }

  static Section run(Profile profile, Trials trials, int nights) {
    var rows = new ArrayList<Row>();
    for (int bnrDb : new int[] {0, -10}) {
      long raised =
          new Trials(trials.seed() + bnrDb, nights, trials.onScene())
              .each(night -> alerts(profile, harmless(night.seed(), bnrDb, NIGHT_S, 600))).stream()
                  .flatMap(List::stream)
                  .filter(alert -> alert.getStatus() == AlertStatus.RAISED)
                  .count();
      rows.add(
          new Row()
              .with("case", "Harmless nights")
              .with("bnr_db", bnrDb)
              .with("scenes", nights)
              .with("raised", raised));
    }
    for (int bnrDb : new int[] {0, -10}) {
      rows.add(
          delays(
              profile, trials, bnrDb, AlertType.BREATHING_STOPPED, Episode.of(Activity.PAUSE, 60)));
      rows.add(delays(profile, trials, bnrDb, AlertType.RATE_HIGH, breathing(28, 90)));
      rows.add(delays(profile, trials, bnrDb, AlertType.RATE_LOW, breathing(7, 90)));
    }
    rows.add(
        summary(
            "SIGNAL_POOR after packets stop",
            0,
            trials.each(trial -> delayS(AlertType.SIGNAL_POOR, alerts(profile, starved(trial))))));
    return new Section(
        Suite.ALERTS.toString(),
        "Alerts",
        "A harmless night is 8 simulated hours with about 45 events: turns, 5 s pauses and exits. Delays count from a change after 70 s at 12-20 bpm.",
        rows,
        List.of());
  }

  private static Row delays(
      Profile profile, Trials trials, int bnrDb, AlertType type, Episode event) {
    return summary(
        type + " after " + event.describe(),
        bnrDb,
        trials.each(
            trial ->
                delayS(
                    type,
                    alerts(
                        profile,
                        Scene.of(
                            trial.seed(),
                            bnrDb,
                            breathing(trial.between(12, 20), EVENT_S),
                            event)))));
  }

  /** A file whose packets all but stop: after the event only one second in twenty has any. */
  private static Iterator<CsiBatch> starved(Trials.Trial trial) {
    var kept = new ArrayList<CsiBatch>();
    Trials.batches(Scene.of(trial.seed(), 0, breathing(trial.between(12, 20), EVENT_S + 90)))
        .forEachRemaining(
            batch -> {
              if (batch.getSequence() < EVENT_S || batch.getSequence() % 20 == 9) {
                kept.add(batch);
              }
            });
    return kept.iterator();
  }

  private static OptionalDouble delayS(AlertType type, List<Alert> alerts) {
    return alerts.stream()
        .filter(alert -> alert.getType() == type && alert.getStatus() == AlertStatus.RAISED)
        .mapToDouble(alert -> Objects.requireNonNull(alert.getOffsetS()) - EVENT_S)
        .limit(1)
        // One that came before the event was false, and this scene then counts as a miss.
        .filter(delayS -> delayS > 0)
        .findFirst();
  }

  private static Row summary(String description, int bnrDb, List<OptionalDouble> delays) {
    double[] delaysS = delays.stream().flatMapToDouble(OptionalDouble::stream).toArray();
    var row =
        new Row()
            .with("case", description)
            .with("bnr_db", bnrDb)
            .with("scenes", delays.size())
            .with("raised", delaysS.length);
    return delaysS.length == 0
        ? row
        : row.with("median_delay_s", Series.quantile(delaysS, 0.5))
            .with("worst_delay_s", Series.quantile(delaysS, 1));
  }
}

package io.wisense.evaluation;

import io.wisense.evaluation.scenes.Output;
import io.wisense.evaluation.scenes.Scripts;
import io.wisense.evaluation.scenes.Setting;
import io.wisense.evaluation.scenes.Staging;
import io.wisense.schemas.Alert;
import io.wisense.signal.Profile;
import io.wisense.simulator.Scene;
import java.util.List;

/**
 * The alerts of simulated scenes, with default thresholds.
 *
 * @deprecated {@code wisense evaluate --suite alerts} measures them.
 */
@Deprecated
public final class AlertTrials {
  private AlertTrials() {}

  /** Every alert that the rules give for a scene. */
  public static List<Alert> alerts(Profile profile, Scene scene) {
    return Output.of(Estimator.of(profile), scene).alerts();
  }

  /**
   * Sleep at 11-21 bpm in which nothing deserves an alert. After each spell of about {@code spellS}
   * comes a turn, a 5 s pause, or a walk out of the room and back.
   */
  public static Scene harmless(long seed, double bnrDb, int seconds, int spellS) {
    var room = new Staging(new Trials.Trial(seed, 0), Setting.regular(bnrDb));
    return Scripts.harmlessNight(room, seconds, spellS).scene();
  }
}

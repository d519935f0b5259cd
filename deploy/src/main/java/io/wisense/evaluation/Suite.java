package io.wisense.evaluation;

import io.wisense.signal.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The evaluations on simulated scenes. */
public enum Suite {
  TARGETS,
  RANGE,
  BLIND_SPOTS,
  CONFIDENCE,
  ABLATION,
  ALERTS;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Runs it. Only the targets, the confidence and the alerts depend on the profile. */
  public Section run(Profile profile, Trials trials, int nights) {
    return switch (this) {
      case TARGETS -> targets(profile, trials);
      case RANGE -> RangeSweep.run(trials, RangeSweep.BNRS_DB);
      case BLIND_SPOTS -> BlindSpotSweep.run(trials, BlindSpotSweep.PLACES);
      case CONFIDENCE -> Calibration.run(profile, trials);
      case ABLATION -> AblationSuite.run(trials);
      case ALERTS -> AlertTrials.run(profile, trials, nights);
    };
  }

  private static Section targets(Profile profile, Trials trials) {
    Estimator estimator = Estimator.of(profile);
    List<Row> rows =
        Arrays.stream(Target.values())
            .map(target -> target.row(target.measure(estimator, trials)))
            .toList();
    List<Reading> readings = trials.pooled(estimator, trial -> trial.breathing(-10, 6, 40));
    return new Section(
        TARGETS.toString(),
        "Targets",
        "Each case has %d simulated rooms. Timed cases are at 0 dB unless they say otherwise. The plot is of 6-40 bpm at -10 dB."
            .formatted(trials.scenes()),
        rows,
        List.of(Plot.agreement(readings)));
  }
}

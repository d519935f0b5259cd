package io.wisense.evaluation;

import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.suites.Material;
import io.wisense.evaluation.suites.SuiteName;
import io.wisense.signal.Profile;
import java.util.List;
import java.util.Locale;

/**
 * The evaluations on simulated scenes.
 *
 * @deprecated {@code wisense evaluate --suite} runs these, and more.
 */
@Deprecated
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
    return SuiteName.valueOf(name())
        .run(profile, new Material(Chests.BUILT_IN, List.of(), trials, nights))
        .get(0);
  }
}

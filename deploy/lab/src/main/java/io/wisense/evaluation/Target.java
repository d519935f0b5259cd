package io.wisense.evaluation;

import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.Setting;

/**
 * What the default profile sets out to do on simulated scenes, and how each case is measured.
 *
 * @deprecated {@code wisense evaluate --suite targets} measures these cases.
 */
@Deprecated
public enum Target {
  EMPTY,
  WALKING,
  WALKING_STATE,
  EXERCISE,
  EXERCISE_STATE,
  MINUS_5_DB,
  MINUS_15_DB,
  MINUS_20_DB,
  WIDE,
  FEW_PACKETS,
  FEW_SUBCARRIERS,
  START,
  AFTER_MOTION,
  STEP,
  STOP,
  WEAK_STOP,
  BLIP;

  /** True if a value reaches the goal. */
  public boolean isMetBy(double value) {
    return SceneCase.valueOf(name()).isMetBy(value);
  }

  /** The value that an estimator reaches. */
  public double measure(Estimator estimator, Trials trials) {
    return SceneCase.valueOf(name()).row(estimator, Setting.regular(0), trials).number("value");
  }
}

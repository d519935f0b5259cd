package io.wisense.evaluation.scenes;

import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Trials.Trial;
import java.util.function.Function;

/** What must follow from a scene, and how that is counted over many rooms. */
interface Measure {
  /** Plays each room, and returns the figures. Their column {@code met} judges them. */
  Row over(Trials trials, Function<Trial, SceneOutcome> play);

  /** Whether this figure in the column {@code value} reaches the goal. */
  boolean isMetBy(double value);
}

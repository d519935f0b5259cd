package io.wisense.simulator.chests;

import io.wisense.Internal;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * When each breath came, which is the reference for an irregular rate.
 *
 * @param timesS ascending; empty if the breaths are not marked
 */
@Internal
public record BreathMarks(double[] timesS) {
  public static final BreathMarks NONE = new BreathMarks(new double[0]);

  /** A nurse counts for half a minute, and doubles it. */
  public static final int COUNTED_S = 30;

  /**
   * Twice the breaths of the 30 s up to a time, parts of breaths included. Empty where the marks do
   * not cover those seconds.
   */
  public OptionalDouble rateBpm(double timeS) {
    if (timesS.length < 2 || timeS - COUNTED_S < timesS[0] || timeS > timesS[timesS.length - 1]) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        (breathsUntil(timeS) - breathsUntil(timeS - COUNTED_S)) * 60 / COUNTED_S);
  }

  private double breathsUntil(double timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    if (found >= 0) {
      return found;
    }
    int before = -found - 2;
    return before + (timeS - timesS[before]) / (timesS[before + 1] - timesS[before]);
  }
}

package io.wisense.signal.breaths;

import io.wisense.Internal;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * How surely a movement comes back: the deepest negative autocorrelation of its speed, within half
 * a slow breath. A sine has about 0.9. Drift has no reason to come back, and has what chance gives.
 */
@Internal
public final class ToAndFro {
  /** In slow samples: 0.8 to 6.4 s. */
  private static final int MIN_LAG = 2;

  private static final int MAX_LAG = 16;

  private ToAndFro() {}

  /** Of a slow series; 0 if it is flat or too short. */
  public static double of(double[] slow) {
    double[] steps = new double[Math.max(0, slow.length - 2)];
    Arrays.setAll(steps, k -> slow[k + 2] - slow[k]);
    return ofSteps(steps);
  }

  /** Of a slow series' steps over two samples. */
  public static double ofSteps(double[] steps) {
    double[] smooth = new double[Math.max(0, steps.length - 1)];
    Arrays.setAll(smooth, k -> steps[k] + steps[k + 1]);
    double[] speed = Series.centred(smooth);
    double energy = Series.dot(speed, speed);
    double deepest = 0;
    for (int lag = MIN_LAG; lag <= MAX_LAG && lag < speed.length && energy > 0; lag++) {
      deepest = Math.max(deepest, -Series.dot(speed, 0, speed, lag, speed.length - lag) / energy);
    }
    return deepest;
  }
}

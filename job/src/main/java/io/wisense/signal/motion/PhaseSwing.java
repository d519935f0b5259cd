package io.wisense.signal.motion;

import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;

/** The paper's rule: a frame has gross movement if the phase changes by more than 2 rad. */
final class PhaseSwing {
  private static final int RATIOS = 8;
  private static final double MAX_SWING_RAD = 2;

  private PhaseSwing() {}

  /** Takes the median swing of several ratios, since one in a fade swings on noise alone. */
  static boolean isMotion(ComplexRows rows) {
    double[] swingsRad = new double[RATIOS];
    for (int i = 0; i < RATIOS; i++) {
      int numerator = i * rows.count() / (2 * RATIOS);
      double[] phaseRad =
          ComplexSeries.of(rows, numerator).over(rows, numerator + rows.count() / 2).phaseRad();
      swingsRad[i] = Series.quantile(phaseRad, 1) - Series.quantile(phaseRad, 0);
    }
    return Series.quantile(swingsRad, 0.5) > MAX_SWING_RAD;
  }
}

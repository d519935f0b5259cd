package io.wisense.signal.motion;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import java.util.Optional;

/** The paper's rule: a frame has gross movement if the phase changes by more than 2 rad. */
@Internal
public final class PhaseSwing implements MotionDetector {
  private static final int RATIOS = 8;
  private static final double MAX_SWING_RAD = 2;

  @Override
  public Optional<State> verdict(Samples samples) {
    return isMotion(samples.rows()) ? Optional.of(State.MOTION) : Optional.empty();
  }

  /** Takes the median swing of several ratios, since one in a fade swings on noise alone. */
  private static boolean isMotion(ComplexRows rows) {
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

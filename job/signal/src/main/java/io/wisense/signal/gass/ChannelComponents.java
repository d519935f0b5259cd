package io.wisense.signal.gass;

import io.wisense.signal.chests.SlowWindow;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.PrincipalDirections;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * The few directions in which a whole window moves most within the breathing band, measured against
 * its fast noise. The chest and the room's drift both lie in these; the other directions hold only
 * noise for a search to fit. Directions have a real and an imaginary part for each subcarrier.
 *
 * @param noise covariance of the slow samples' white noise
 * @param directions how each component shows in the data
 * @param series each component as a slow series, with white noise of variance 1
 */
record ChannelComponents(double[][] noise, double[][] directions, double[][] series) {
  private static final int COUNT = 4;

  /** Removing a sliding average of this reach leaves little below the band. */
  private static final int DRIFT_REACH = 10;

  static ChannelComponents of(SlowWindow window) {
    double[][] slow = window.rows();
    double[][] inBand = new double[slow.length][];
    for (int i = 0; i < slow.length; i++) {
      double[] drift = Series.slidingAverage(slow[i], DRIFT_REACH);
      inBand[i] = new double[drift.length];
      for (int k = 0; k < drift.length; k++) {
        inBand[i][k] = window.trust()[k] * (slow[i][k] - drift[k]);
      }
    }
    var principal =
        PrincipalDirections.of(Series.gram(inBand), new Cholesky(window.noise(), 0), COUNT);
    double[][] series = new double[principal.powers().length][];
    Arrays.setAll(series, c -> principal.series(c, slow));
    return new ChannelComponents(window.noise(), principal.directions(), series);
  }
}

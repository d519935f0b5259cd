package io.wisense.signal.combination;

import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.gass.Winner;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The default's combination. The streams share a numerator and so most of their noise, which the
 * paper's weights ignore; here scales and rotations are solved together, and the sum is never worse
 * than the best stream. The breathing ends up in the real part.
 */
final class JointSum {
  /** μ is lower than the paper's, since a weak stream can now only help. */
  private static final double MU = 0.3;

  private JointSum() {}

  static CombinedSignal of(RatioStreams.Weighted streams, boolean allStreams) {
    Winner winner = streams.winner();
    ComplexRows rows = streams.window().rows();
    double[] weights =
        allStreams ? weights(winner, rows.count()) : winner.stream(winner.denominator());
    ComplexSeries sum = ComplexSeries.zeros(rows.length());
    for (int m = 0; m < rows.count(); m++) {
      sum.add(rows, m, weights[2 * m], -weights[2 * m + 1]);
    }
    return CombinedSignal.of(sum.map(Series::centred), streams.window().gaps());
  }

  private static double[] weights(Winner winner, int subcarriers) {
    double[] beta = new double[subcarriers];
    Arrays.setAll(beta, m -> winner.focus().over(bothParts(winner.stream(m))).optimum().ssnr());
    double threshold = MU * beta[Series.indexOfMax(beta)];
    var parts = new ArrayList<double[]>();
    for (int m = 0; m < subcarriers; m++) {
      if (beta[m] >= threshold) {
        parts.addAll(bothParts(winner.stream(m)));
      }
    }
    double[] gamma = winner.focus().over(parts).optimum().weights();
    double[] weights = new double[2 * subcarriers];
    for (int i = 0; i < gamma.length; i++) {
      Series.addScaled(weights, parts.get(i), gamma[i]);
    }
    return weights;
  }

  /** A stream's real and imaginary parts; mixing the two rotates it. */
  private static List<double[]> bothParts(double[] real) {
    double[] imaginary = new double[real.length];
    for (int i = 0; i < real.length; i += 2) {
      imaginary[i] = -real[i + 1];
      imaginary[i + 1] = real[i];
    }
    return List.of(real, imaginary);
  }
}

package io.wisense.signal.combination;

import io.wisense.signal.gass.Winner;
import io.wisense.signal.math.Series;
import io.wisense.signal.windowing.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The default's combination. The streams share a numerator and so most of their noise, which the
 * paper's weights ignore; here scales and rotations are solved together, and the sum is never worse
 * than the best stream. The breathing ends up in the real part, so only that is computed.
 */
final class JointSum {
  /** μ is lower than the paper's, since a weak stream can now only help. */
  private static final double MU = 0.3;

  private final Winner winner;
  private final double[] weights;

  /** The sum of a winner's streams, or only the one over its own denominator. */
  JointSum(Winner winner, boolean allStreams) {
    this.winner = winner;
    double[] best =
        allStreams
            ? weights(winner, winner.numerator().length / 2)
            : winner.stream(winner.denominator());
    // The reflection passes at its own size, so that a depth means the same under every winner.
    double gain = Series.dot(best, winner.focus().reflection(1).direction());
    weights = Series.scaled(best, gain == 0 ? 0 : 1 / gain);
  }

  @SuppressWarnings("ReferenceEquality") // A winner is held as it is until the next search.
  boolean isFor(Winner other) {
    return winner == other;
  }

  double[] of(Window window) {
    float[] sum = new float[window.rows().length()];
    for (int row = 0; row < weights.length; row++) {
      add(sum, window.rows().part(row), (float) weights[row]);
    }
    return Series.centred(Series.widened(sum));
  }

  private static void add(float[] sum, float[] row, float weight) {
    // Without its offset first, a row would drown its own small changes in a float.
    float offset = row[0];
    for (int k = 0; k < sum.length; k++) {
      sum[k] += weight * (row[k] - offset);
    }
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

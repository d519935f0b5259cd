package io.wisense.signal.rhythm;

import io.wisense.Internal;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The least-squares fit of a line plus a sine and its harmonics to a slow series. */
public final class SineFit {
  private final double[][] terms;
  private final double[] coefficients;

  /** Fits only the samples for which {@code counts} is true. */
  public SineFit(double[] slow, double frequencyHz, int harmonics, IntPredicate counts) {
    terms = Series.zeros(2 + 2 * harmonics, slow.length);
    double stepRad = 2 * Math.PI * frequencyHz / Periodogram.SLOW_HZ;
    double stepCos = Math.cos(stepRad);
    double stepSin = Math.sin(stepRad);
    double cos = 1;
    double sin = 0;
    for (int k = 0; k < slow.length; k++) {
      if (counts.test(k)) {
        fill(k, (double) k / slow.length, cos, sin);
      }
      double nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
    double[] moments = new double[terms.length];
    Arrays.setAll(moments, i -> Series.dot(terms[i], slow));
    var solver = new Cholesky(Series.gram(terms), 1e-9);
    coefficients = solver.weightsFor(solver.whiten(moments));
  }

  private void fill(int k, double trend, double cos, double sin) {
    terms[0][k] = 1;
    terms[1][k] = trend;
    terms[2][k] = cos;
    terms[3][k] = sin;
    for (int i = 4; i < terms.length; i += 2) {
      terms[i][k] = terms[i - 2][k] * cos - terms[i - 1][k] * sin;
      terms[i + 1][k] = terms[i - 2][k] * sin + terms[i - 1][k] * cos;
    }
  }

  /** The amplitude of the fundamental. */
  public double amplitude() {
    return Math.sqrt(coefficients[2] * coefficients[2] + coefficients[3] * coefficients[3]);
  }

  /** What the fit leaves of the series. */
  @Internal
  public double[] residual(double[] slow) {
    double[] residual = slow.clone();
    for (int i = 0; i < terms.length; i++) {
      Series.addScaled(residual, terms[i], -coefficients[i]);
    }
    return residual;
  }
}

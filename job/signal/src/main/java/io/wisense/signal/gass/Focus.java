package io.wisense.signal.gass;

import io.wisense.Internal;
import io.wisense.signal.chests.Reflection;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.QuadraticForm;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * R(·) narrowed to one breathing frequency, as a ratio of two quadratic forms in the weights, so
 * that it costs the same whatever the window's length. Weights are real, two to a subcarrier: the
 * complex weight a on a subcarrier is (Re a, -Im a), and the signal is the real part of the sum.
 *
 * @param lineRe the real part of the window's Fourier coefficient at that frequency
 * @param lineIm its imaginary part
 * @param background covariance of noise and drift at that frequency
 */
public record Focus(double[] lineRe, double[] lineIm, double[][] background) {
  private static final double LOADING = 1e-9;

  /** Weights, scaled so that the background has a power of 1, and the SSNR that they reach. */
  public record Optimum(double[] weights, double ssnr) {}

  /** The best weights: the leading generalised eigenvector, of a problem that has rank two. */
  public Optimum optimum() {
    var whitening = new Cholesky(background, LOADING);
    double[] re = whitening.whiten(lineRe);
    double[] im = whitening.whiten(lineIm);
    var form = new QuadraticForm(Series.dot(re, re), Series.dot(re, im), Series.dot(im, im));
    double[] axis = new ComplexSeries(re, im).project(form.bestAngleRad());
    double ssnr = form.greatest();
    return new Optimum(
        whitening.weightsFor(Series.scaled(axis, ssnr > 0 ? 1 / Math.sqrt(ssnr) : 0)), ssnr);
  }

  /** The reflection whose line this is, in a spectrum of so many slow samples. */
  @Internal
  public Reflection reflection(double samples) {
    var form =
        new QuadraticForm(
            Series.dot(lineRe, lineRe), Series.dot(lineRe, lineIm), Series.dot(lineIm, lineIm));
    return Reflection.along(
        new ComplexSeries(lineRe, lineIm).project(form.bestAngleRad()), 2 / samples);
  }

  /** The same problem over the ratios of some numerators to a denominator. */
  Focus ofRatios(int[] numerators, int denominator) {
    int size = 2 * numerators.length;
    var ratios = new Focus(new double[size], new double[size], new double[size][size]);
    for (int i = 0; i < size; i++) {
      int above = 2 * numerators[i / 2] + i % 2;
      int below = 2 * denominator + i % 2;
      ratios.lineRe[i] = lineRe[above] - lineRe[below];
      ratios.lineIm[i] = lineIm[above] - lineIm[below];
      for (int j = 0; j <= i; j++) {
        int otherAbove = 2 * numerators[j / 2] + j % 2;
        int otherBelow = 2 * denominator + j % 2;
        ratios.background[i][j] =
            background[above][otherAbove]
                - background[above][otherBelow]
                - background[below][otherAbove]
                + background[below][otherBelow];
      }
    }
    return ratios;
  }

  /** The same problem over other signals, each given by its weights. */
  public Focus over(List<double[]> signals) {
    int size = signals.size();
    var mixed = new Focus(new double[size], new double[size], new double[size][size]);
    for (int i = 0; i < size; i++) {
      double[] weights = signals.get(i);
      mixed.lineRe[i] = Series.dot(weights, lineRe);
      mixed.lineIm[i] = Series.dot(weights, lineIm);
      double[] spread = new double[weights.length];
      for (int row = 0; row < weights.length; row++) {
        if (weights[row] != 0) {
          Series.addScaled(spread, background[row], weights[row]);
        }
      }
      for (int j = 0; j <= i; j++) {
        mixed.background[i][j] = Series.dot(spread, signals.get(j));
      }
    }
    return mixed;
  }

  void writeTo(DataOutput out) throws IOException {
    Series.write(lineRe, out);
    Series.write(lineIm, out);
    for (double[] row : background) {
      Series.write(row, out);
    }
  }

  static Focus read(DataInput in) throws IOException {
    double[] lineRe = Series.read(in);
    var focus = new Focus(lineRe, Series.read(in), new double[lineRe.length][]);
    for (int i = 0; i < lineRe.length; i++) {
      focus.background[i] = Series.read(in);
    }
    return focus;
  }
}

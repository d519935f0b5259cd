package io.wisense.signal.math;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A complex signal over time. */
public record ComplexSeries(double[] re, double[] im) {

  /** A series of zeros. */
  public static ComplexSeries zeros(int length) {
    return new ComplexSeries(new double[length], new double[length]);
  }

  /** One row of a set. */
  public static ComplexSeries of(ComplexRows rows, int row) {
    ComplexSeries series = zeros(rows.length());
    series.add(rows, row, 1, 0);
    return series;
  }

  /** The number of samples. */
  public int length() {
    return re.length;
  }

  /** Adds a row of a set, multiplied by a complex weight. */
  public void add(ComplexRows rows, int row, double weightRe, double weightIm) {
    float[] rowRe = rows.re()[row];
    float[] rowIm = rows.im()[row];
    for (int k = 0; k < re.length; k++) {
      re[k] += weightRe * rowRe[k] - weightIm * rowIm[k];
      im[k] += weightRe * rowIm[k] + weightIm * rowRe[k];
    }
  }

  /** Adds another series, multiplied by a complex weight. */
  public void add(ComplexSeries other, double weightRe, double weightIm) {
    for (int k = 0; k < re.length; k++) {
      re[k] += weightRe * other.re[k] - weightIm * other.im[k];
      im[k] += weightRe * other.im[k] + weightIm * other.re[k];
    }
  }

  /** This series over a row of a set, sample by sample; 0 where the row is 0. */
  public ComplexSeries over(ComplexRows rows, int row) {
    ComplexSeries ratio = zeros(length());
    for (int k = 0; k < re.length; k++) {
      double belowRe = rows.re()[row][k];
      double belowIm = rows.im()[row][k];
      double power = belowRe * belowRe + belowIm * belowIm;
      if (power > 0) {
        ratio.re[k] = (re[k] * belowRe + im[k] * belowIm) / power;
        ratio.im[k] = (im[k] * belowRe - re[k] * belowIm) / power;
      }
    }
    return ratio;
  }

  /** The same operation on both parts. */
  public ComplexSeries map(UnaryOperator<double[]> operation) {
    return new ComplexSeries(operation.apply(re), operation.apply(im));
  }

  /** The real signal cos(angle)·Re + sin(angle)·Im. */
  public double[] project(double angleRad) {
    double cos = Math.cos(angleRad);
    double sin = Math.sin(angleRad);
    double[] projected = new double[length()];
    for (int k = 0; k < projected.length; k++) {
      projected[k] = cos * re[k] + sin * im[k];
    }
    return projected;
  }

  /** The modulus of each sample. */
  public double[] amplitude() {
    double[] amplitude = new double[length()];
    Arrays.setAll(amplitude, k -> Math.sqrt(re[k] * re[k] + im[k] * im[k]));
    return amplitude;
  }

  /** The unwrapped phase of each sample, from 0 at the first. */
  public double[] phaseRad() {
    double[] phase = new double[length()];
    for (int k = 1; k < phase.length; k++) {
      double turnRe = re[k] * re[k - 1] + im[k] * im[k - 1];
      double turnIm = im[k] * re[k - 1] - re[k] * im[k - 1];
      phase[k] = phase[k - 1] + Math.atan2(turnIm, turnRe);
    }
    return phase;
  }
}

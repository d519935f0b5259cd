package io.wisense.signal.cleaning;

import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.ComplexSeries;

/** In-place arithmetic along a row of packets, in loops plain enough for the JIT to vectorise. */
final class RowMath {
  private RowMath() {}

  static void multiply(float[] re, float[] im, float byRe, float byIm) {
    for (int p = 0; p < re.length; p++) {
      float oldRe = re[p];
      float oldIm = im[p];
      re[p] = oldRe * byRe - oldIm * byIm;
      im[p] = oldRe * byIm + oldIm * byRe;
    }
  }

  static void multiply(float[] re, float[] im, float[] byRe, float[] byIm) {
    for (int p = 0; p < re.length; p++) {
      float oldRe = re[p];
      float oldIm = im[p];
      float factorRe = byRe[p];
      float factorIm = byIm[p];
      re[p] = oldRe * factorRe - oldIm * factorIm;
      im[p] = oldRe * factorIm + oldIm * factorRe;
    }
  }

  /** Multiplies by 1 + j·slope·position, which for a small angle is a turn. */
  static void turnSlightly(float[] re, float[] im, float[] slopeRad, float position) {
    for (int p = 0; p < re.length; p++) {
      float oldRe = re[p];
      float oldIm = im[p];
      float angleRad = slopeRad[p] * position;
      re[p] = oldRe - oldIm * angleRad;
      im[p] = oldIm + oldRe * angleRad;
    }
  }

  static void shift(float[] row, float by) {
    for (int p = 0; p < row.length; p++) {
      row[p] += by;
    }
  }

  static void add(ComplexRows sums, int sumRow, ComplexRows terms, int termRow, float weight) {
    add(sums.re()[sumRow], terms.re()[termRow], weight);
    add(sums.im()[sumRow], terms.im()[termRow], weight);
  }

  static void add(float[] sum, float[] term, float weight) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] += weight * term[p];
    }
  }

  /** Adds row {@code a} times the conjugate of row {@code b}. */
  static void addConjugateProduct(ComplexRows rows, int a, int b, float[] sumRe, float[] sumIm) {
    addProducts(sumRe, rows.re()[a], rows.re()[b], 1, rows.im()[a], rows.im()[b]);
    addProducts(sumIm, rows.im()[a], rows.re()[b], -1, rows.re()[a], rows.im()[b]);
  }

  private static void addProducts(
      float[] sum, float[] a, float[] b, float sign, float[] c, float[] d) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] += a[p] * b[p] + sign * c[p] * d[p];
    }
  }

  /** The weighted mean of the columns' powers; 0 if the weights are. */
  static double meanPower(ComplexRows rows, float[] weights) {
    float[] powers = new float[weights.length];
    for (int m = 0; m < rows.count(); m++) {
      addProducts(powers, rows.re()[m], rows.re()[m], 1, rows.im()[m], rows.im()[m]);
    }
    return weightedMeans(new ComplexRows(new float[][] {powers}, new float[][] {powers}), weights)
        .re()[0];
  }

  /** The weighted mean of each row; 0 if the weights are. */
  static ComplexSeries weightedMeans(ComplexRows rows, float[] weights) {
    double total = 0;
    for (float weight : weights) {
      total += weight;
    }
    ComplexSeries means = ComplexSeries.zeros(rows.count());
    for (int m = 0; m < rows.count() && total > 0; m++) {
      float[] re = rows.re()[m];
      float[] im = rows.im()[m];
      float sumRe = 0;
      float sumIm = 0;
      for (int p = 0; p < weights.length; p++) {
        sumRe += weights[p] * re[p];
        sumIm += weights[p] * im[p];
      }
      means.re()[m] = sumRe / total;
      means.im()[m] = sumIm / total;
    }
    return means;
  }
}

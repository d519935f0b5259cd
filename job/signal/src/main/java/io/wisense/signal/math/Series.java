package io.wisense.signal.math;

import io.wisense.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Small operations on real series. Only {@link #addScaled} changes an argument. */
public final class Series {
  private Series() {}

  /** Σ a·b over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Σ a·b over {@code length} samples from the given starts. */
  public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    // The JIT may not reorder a floating-point sum, so keep four going at once.
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int k = 0;
    for (; k + 3 < length; k += 4) {
      sum0 += a[fromA + k] * b[fromB + k];
      sum1 += a[fromA + k + 1] * b[fromB + k + 1];
      sum2 += a[fromA + k + 2] * b[fromB + k + 2];
      sum3 += a[fromA + k + 3] * b[fromB + k + 3];
    }
    for (; k < length; k++) {
      sum0 += a[fromA + k] * b[fromB + k];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  /** Rows of zeros. Java's {@code new double[rows][length]} takes a slow way through the VM. */
  @Internal
  public static double[][] zeros(int rows, int length) {
    double[][] zeros = new double[rows][];
    for (int row = 0; row < rows; row++) {
      zeros[row] = new double[length];
    }
    return zeros;
  }

  /** The dot product of every pair of rows. */
  public static double[][] gram(double[][] rows) {
    double[][] gram = zeros(rows.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(rows[i], rows[j]);
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** The mean; NaN for no samples. */
  public static double mean(double[] series) {
    double sum = 0;
    for (double value : series) {
      sum += value;
    }
    return sum / series.length;
  }

  /** The index of the first greatest value. */
  public static int indexOfMax(double[] series) {
    int best = 0;
    for (int k = 1; k < series.length; k++) {
      best = series[k] > series[best] ? k : best;
    }
    return best;
  }

  /** The series minus its mean. */
  public static double[] centred(double[] series) {
    double mean = mean(series);
    double[] centred = new double[series.length];
    for (int k = 0; k < centred.length; k++) {
      centred[k] = series[k] - mean;
    }
    return centred;
  }

  /** The series minus its least-squares line. */
  public static double[] detrended(double[] series) {
    double[] rest = centred(series);
    double middle = (rest.length - 1) / 2.0;
    double moment = 0;
    for (int k = 0; k < rest.length; k++) {
      moment += (k - middle) * rest[k];
    }
    double slope = 3 * moment / (rest.length * middle * (middle + 1));
    for (int k = 0; k < rest.length; k++) {
      rest[k] -= slope * (k - middle);
    }
    return rest;
  }

  /** The RMS about the mean. */
  public static double deviation(double[] series) {
    double[] centred = centred(series);
    return Math.sqrt(dot(centred, centred) / centred.length);
  }

  /** The same values as doubles. */
  public static double[] widened(float[] series) {
    double[] wide = new double[series.length];
    for (int k = 0; k < wide.length; k++) {
      wide[k] = series[k];
    }
    return wide;
  }

  /** Adds {@code factor} times {@code term} to {@code sum}, in place. */
  public static void addScaled(double[] sum, double[] term, double factor) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * term[k];
    }
  }

  /** The series times a factor. */
  public static double[] scaled(double[] series, double factor) {
    double[] scaled = new double[series.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = series[k] * factor;
    }
    return scaled;
  }

  /** The last {@code length} samples, or all if there are fewer. */
  public static double[] tail(double[] series, int length) {
    return Arrays.copyOfRange(series, Math.max(0, series.length - length), series.length);
  }

  /** The value with a share of the others below it, from 0 to 1, without interpolation. */
  public static double quantile(double[] series, double share) {
    // Hoare's selection, which puts only the wanted value in its place.
    double[] values = series.clone();
    int wanted = (int) Math.round(share * (values.length - 1));
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      double pivot = values[wanted];
      int up = low;
      int down = high;
      while (up <= down) {
        while (values[up] < pivot) {
          up++;
        }
        while (pivot < values[down]) {
          down--;
        }
        if (up <= down) {
          double swapped = values[up];
          values[up++] = values[down];
          values[down--] = swapped;
        }
      }
      low = down < wanted ? up : low;
      high = wanted < up ? down : high;
    }
    return values[wanted];
  }

  /** A centred sliding average of {@code 2·reach + 1} samples, and of fewer at the ends. */
  public static double[] slidingAverage(double[] series, int reach) {
    double[] average = new double[series.length];
    double sum = 0;
    int from = 0;
    int to = 0;
    for (int k = 0; k < series.length; k++) {
      while (to < series.length && to <= k + reach) {
        sum += series[to++];
      }
      if (from < k - reach) {
        sum -= series[from++];
      }
      average[k] = sum / (to - from);
    }
    return average;
  }

  /** Where the parabola through a local maximum and its two neighbours peaks. */
  public static double interpolatePeak(double[] series, int peak) {
    double curvature = series[peak - 1] - 2 * series[peak] + series[peak + 1];
    double shift = curvature < 0 ? (series[peak - 1] - series[peak + 1]) / (2 * curvature) : 0;
    return peak + Math.max(-0.5, Math.min(0.5, shift));
  }

  /** Writes a series in the form that {@link #read} takes. */
  public static void write(double[] series, DataOutput out) throws IOException {
    out.writeInt(series.length);
    for (double value : series) {
      out.writeDouble(value);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static double[] read(DataInput in) throws IOException {
    double[] series = new double[in.readInt()];
    for (int k = 0; k < series.length; k++) {
      series[k] = in.readDouble();
    }
    return series;
  }

  /** The last {@code kept} values of a series that goes on with more. */
  public static double[] appended(double[] series, int kept, double... more) {
    double[] all = Arrays.copyOf(series, series.length + more.length);
    System.arraycopy(more, 0, all, series.length, more.length);
    return tail(all, kept);
  }
}

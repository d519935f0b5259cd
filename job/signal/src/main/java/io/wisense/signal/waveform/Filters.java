package io.wisense.signal.waveform;

import io.wisense.signal.math.Series;

/** The two filters that finish the waveform. Neither changes its argument. */
public final class Filters {
  private static final double HAMPEL_SIGMAS = 3;
  private static final double SIGMA_PER_MAD = 1.4826;

  /** The centre of a least-squares cubic through nine samples, 0.9 s. */
  private static final double[] SAVITZKY_GOLAY =
      Series.scaled(new double[] {-21, 14, 39, 54, 59, 54, 39, 14, -21}, 1.0 / 231);

  private Filters() {}

  /** Hampel's filter, then Savitzky and Golay's. */
  public static double[] finish(double[] signal) {
    return savitzkyGolay(hampel(signal));
  }

  /** Replaces by the median of five any sample that is over three robust deviations from it. */
  static double[] hampel(double[] signal) {
    double[] filtered = signal.clone();
    for (int k = 2; k < signal.length - 2; k++) {
      double a = signal[k - 2];
      double b = signal[k - 1];
      double c = signal[k + 1];
      double d = signal[k + 2];
      double median = median(a, b, c, d, signal[k]);
      double off = Math.abs(signal[k] - median);
      // The deviation is the median of five distances, so it is small if three of them are.
      int near =
          isNear(a, median, off)
              + isNear(b, median, off)
              + isNear(c, median, off)
              + isNear(d, median, off);
      if (near >= 3) {
        filtered[k] = median;
      }
    }
    return filtered;
  }

  /** 1 if {@code off} would be an outlier for a deviation of this neighbour's distance, else 0. */
  private static int isNear(double neighbour, double median, double off) {
    return off > HAMPEL_SIGMAS * SIGMA_PER_MAD * Math.abs(neighbour - median) ? 1 : 0;
  }

  private static double median(double a, double b, double c, double d, double e) {
    // The least and the greatest of the first four cannot be the median.
    double low = Math.max(Math.min(a, b), Math.min(c, d));
    double high = Math.min(Math.max(a, b), Math.max(c, d));
    return Math.max(Math.min(low, high), Math.min(Math.max(low, high), e));
  }

  /** Smooths without flattening the peaks. The first and last four samples stay as they are. */
  static double[] savitzkyGolay(double[] signal) {
    int reach = SAVITZKY_GOLAY.length / 2;
    double[] filtered = signal.clone();
    for (int k = reach; k < signal.length - reach; k++) {
      filtered[k] = Series.dot(SAVITZKY_GOLAY, 0, signal, k - reach, SAVITZKY_GOLAY.length);
    }
    return filtered;
  }
}

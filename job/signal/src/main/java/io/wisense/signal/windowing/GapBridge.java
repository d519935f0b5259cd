package io.wisense.signal.windowing;

import io.wisense.signal.Sampling;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/** Carries a window over a few disturbed seconds, so that one blip does not cost a warm-up. */
final class GapBridge {
  private static final int RECENT_SAMPLES = 10 * Sampling.RATE_HZ;

  /** A jump this many times the power of any recent swing is a change of the static channel. */
  private static final double STEP = 2;

  /** How fast the filling leaves the samples on each side for the mean. */
  private static final double RELAXATION_SAMPLES = 7;

  private GapBridge() {}

  /** Returns {@code before}, moved to the level of {@code after} if need be, and the filling. */
  static ComplexRows across(ComplexRows before, int gapSamples, ComplexRows after) {
    int parts = 2 * before.count();
    int length = before.length();
    int recent = Math.max(0, length - RECENT_SAMPLES);
    double[] level = means(before, recent, length);
    double[] levelAfter = means(after, 0, after.length());
    double swing = 0;
    for (int from = recent; from < length; from += Sampling.RATE_HZ) {
      swing = Math.max(swing, distance(means(before, from, from + Sampling.RATE_HZ), level));
    }
    boolean stepped = distance(levelAfter, level) > STEP * swing;
    ComplexRows bridged = ComplexRows.zeros(before.count(), length + gapSamples);
    for (int row = 0; row < parts; row++) {
      double step = stepped ? levelAfter[row] - level[row] : 0;
      float[] values = bridged.part(row);
      for (int k = 0; k < length; k++) {
        values[k] = (float) (before.part(row)[k] + step);
      }
      double mean = level[row] + step;
      double left = mean(values, length - 3, length) - mean;
      double right = mean(after.part(row), 0, 3) - mean;
      for (int k = 0; k < gapSamples; k++) {
        double share = (k + 1.0) / (gapSamples + 1);
        values[length + k] =
            (float)
                (mean + left * (1 - share) * fade(k) + right * share * fade(gapSamples - 1 - k));
      }
    }
    return bridged;
  }

  private static double fade(int samples) {
    return 1 / (1 + samples * samples / (RELAXATION_SAMPLES * RELAXATION_SAMPLES));
  }

  private static double[] means(ComplexRows rows, int from, int to) {
    double[] means = new double[2 * rows.count()];
    Arrays.setAll(means, row -> mean(rows.part(row), from, to));
    return means;
  }

  private static double mean(float[] values, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k];
    }
    return sum / (to - from);
  }

  private static double distance(double[] a, double[] b) {
    double[] difference = a.clone();
    Series.addScaled(difference, b, -1);
    return Series.dot(difference, difference);
  }
}

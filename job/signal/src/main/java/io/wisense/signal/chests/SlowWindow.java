package io.wisense.signal.chests;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.Vibration;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A window as slow series, one for the real and one for the imaginary part of each subcarrier, with
 * the fast noise that everything is measured against.
 *
 * @param noise covariance of a slow sample's white noise, from the last 30 s
 * @param trust for each slow sample, 1 or less if a small movement has disturbed its second
 * @param whiteNoise the variance of that noise in a direction that no machine shakes
 */
@Internal
public record SlowWindow(double[][] rows, double[][] noise, double[] trust, double whiteNoise) {
  private static final int NOISE_S = 30;

  /** The fit to the static channel has emptied three directions; do not mistake them for quiet. */
  private static final double LOADING = 0.3;

  /** In real still rooms, few seconds have more than this many times the usual fast energy. */
  private static final double MAX_USUAL_ENERGY = 2;

  /** Blades alias into lines, which can put ten times their fast noise into the band. */
  private static final double BLADES_MARGIN = 15;

  /** An unwanted reflection weighs this many times its power, and is then cancelled by 30 dB. */
  private static final double CANCELLING = 1000;

  private static final int CURVES_PER_S = Sampling.RATE_HZ / 2;

  /** Prepares a window of whole seconds. */
  public static SlowWindow of(ComplexRows window, Vibration vibration) {
    int size = 2 * window.count();
    double[][] slow = new double[size][];
    double[][] fast = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = Series.widened(window.part(i));
      slow[i] = Periodogram.slow(row);
      fast[i] = curvature(row);
    }
    double[] bySecond = trustBySecond(fast);
    double[] trust = new double[slow[0].length];
    Arrays.setAll(
        trust,
        k -> bySecond[(int) (bySecond.length - (trust.length - k - 0.5) / Periodogram.SLOW_HZ)]);
    double[][] noise = noise(fast, bySecond);
    double total = IntStream.range(0, size).mapToDouble(i -> noise[i][i]).sum();
    for (double[] direction : vibration.directions()) {
      var blades =
          new Reflection(
              direction,
              Series.dot(
                  direction,
                  Arrays.stream(noise).mapToDouble(row -> Series.dot(row, direction)).toArray()));
      total -= blades.power();
      blades.addTo(noise, BLADES_MARGIN);
    }
    double whiteNoise = Math.max(Float.MIN_NORMAL, total / size);
    for (int i = 0; i < size; i++) {
      noise[i][i] += LOADING * whiteNoise;
    }
    return new SlowWindow(slow, noise, trust, whiteNoise);
  }

  /**
   * The same window, in which these reflections count as noise so strong that weights cancel them.
   */
  public SlowWindow cancelling(List<Reflection> unwanted) {
    double[][] background = Arrays.stream(noise).map(double[]::clone).toArray(double[][]::new);
    unwanted.forEach(reflection -> reflection.addTo(background, CANCELLING));
    return new SlowWindow(rows, background, trust, whiteNoise);
  }

  /** Every other second difference, which breathing hardly has. */
  private static double[] curvature(double[] row) {
    double[] curvature = new double[row.length / 2];
    for (int k = 1; k < curvature.length; k++) {
      curvature[k] = row[2 * k - 1] - 2 * row[2 * k] + row[2 * k + 1];
    }
    return curvature;
  }

  private static double[] trustBySecond(double[][] fast) {
    double[] energy = new double[fast[0].length / CURVES_PER_S];
    for (double[] row : fast) {
      for (int k = 0; k < row.length; k++) {
        energy[k / CURVES_PER_S] += row[k] * row[k];
      }
    }
    double limit = MAX_USUAL_ENERGY * Series.quantile(energy, 0.5);
    return Arrays.stream(energy).map(each -> each > limit ? Math.sqrt(limit / each) : 1).toArray();
  }

  private static double[][] noise(double[][] fast, double[] trustBySecond) {
    int count = Math.min(fast[0].length, NOISE_S * CURVES_PER_S);
    int first = fast[0].length - count;
    double scale = 1 / Math.sqrt(6.0 * Periodogram.DECIMATION * count);
    double[][] recent = Series.zeros(fast.length, count);
    for (int i = 0; i < fast.length; i++) {
      for (int k = 0; k < count; k++) {
        recent[i][k] = scale * trustBySecond[(first + k) / CURVES_PER_S] * fast[i][first + k];
      }
    }
    return Series.gram(recent);
  }

  /** The seconds that it holds. */
  public int seconds() {
    return (int) Math.round(trust.length / Periodogram.SLOW_HZ);
  }
}

package io.wisense.signal.motion;

import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * How a frame's samples vary, as powers relative to the static channel. Within one second a breath
 * is close to a parabola; limbs cross many wavelengths and are not.
 *
 * @param slow the part that a parabola explains
 * @param fast the rest, which includes the noise
 * @param noise what the scatter of the packets predicts for {@code fast}
 */
record FrameEnergy(double slow, double fast, double noise) {
  private static final int PARABOLA_TERMS = 3;

  /** In a still room the packets scatter by less than this many times their noise. */
  private static final double STILL_SCATTER = 2;

  static FrameEnergy of(Samples samples) {
    double[] weights = samples.packets();
    double[][] basis = orthonormalParabola(weights);
    double slow = 0;
    double fast = 0;
    ComplexRows rows = samples.rows();
    double[] weighted = new double[weights.length];
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    for (int row = 0; row < 2 * rows.count(); row++) {
      float[] values = rows.part(row);
      for (int k = 0; k < weighted.length; k++) {
        weighted[k] = roots[k] * values[k];
      }
      fast += Series.dot(weighted, weighted);
      for (int term = 0; term < PARABOLA_TERMS; term++) {
        double along = Series.dot(weighted, basis[term]);
        fast -= along * along;
        slow += term == 0 ? 0 : along * along;
      }
    }
    double packets = Series.dot(roots, roots);

    // A walker's Doppler shift is near the sampling rate, where averaging all but hides it.
    double hidden = Math.max(0, samples.scatter() - STILL_SCATTER * samples.packetNoise());
    return new FrameEnergy(
        slow / packets,
        fast / packets + hidden,
        freedom(samples) * samples.packetNoise() / packets);
  }

  /** Each part of the rows less its parabola. A sample's noise is then that of one packet. */
  static double[][] fastParts(Samples samples) {
    double[][] basis = orthonormalParabola(samples.packets());
    double[][] parts = new double[2 * samples.rows().count()][];
    for (int row = 0; row < parts.length; row++) {
      float[] values = samples.rows().part(row);
      double[] weighted = new double[values.length];
      Arrays.setAll(weighted, k -> Math.sqrt(samples.packets()[k]) * values[k]);
      for (double[] term : basis) {
        Series.addScaled(weighted, term, -Series.dot(weighted, term));
      }
      parts[row] = weighted;
    }
    return parts;
  }

  /** How many samples' worth of noise is left beside a parabola. */
  static int freedom(Samples samples) {
    return (int) Arrays.stream(samples.packets()).filter(weight -> weight > 0).count()
        - PARABOLA_TERMS;
  }

  /** Gram-Schmidt on 1, k and k², each sample scaled by the root of its weight. */
  private static double[][] orthonormalParabola(double[] weights) {
    double[][] basis = new double[PARABOLA_TERMS][];
    for (int term = 0; term < PARABOLA_TERMS; term++) {
      double[] next = new double[weights.length];
      for (int k = 0; k < next.length; k++) {
        next[k] = term == 0 ? Math.sqrt(weights[k]) : k * basis[term - 1][k];
      }
      for (int earlier = 0; earlier < term; earlier++) {
        Series.addScaled(next, basis[earlier], -Series.dot(next, basis[earlier]));
      }
      basis[term] = Series.scaled(next, 1 / Math.sqrt(Series.dot(next, next)));
    }
    return basis;
  }
}

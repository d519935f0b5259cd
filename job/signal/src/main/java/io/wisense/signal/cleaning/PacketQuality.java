package io.wisense.signal.cleaning;

import io.wisense.signal.framing.Packet;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Finds corrupt packets: those that lie far from all their neighbours in time. Interference can
 * spoil more than half of a second's packets, so "far" is measured against the lower quartile.
 *
 * @param weights 1 for a good packet, falling fast toward 0 for a corrupt one
 * @param noise a good packet's noise power, relative to the static channel
 */
record PacketQuality(float[] weights, double noise) {
  private static final int NEIGHBOURS = 2;
  private static final double FAR = 3;

  /** A real receiver's noise is somewhat smooth across subcarriers too. */
  private static final double SMOOTH_NOISE_MARGIN = 1.3;

  /** Below any real receiver's noise; keeps a frozen signal from being divided by zero. */
  private static final double MIN_NOISE = 1e-8;

  /** Judges the columns of {@code bands}, which stand for {@code packets}. */
  static PacketQuality of(ComplexRows bands, List<Packet> packets, boolean weigh) {
    int count = bands.length();
    double[] nearest = new double[count];
    Arrays.fill(nearest, 1);
    float[] steps = distances(bands, 1);
    for (int lag = 1; lag <= NEIGHBOURS; lag++) {
      float[] distances = lag == 1 ? steps : distances(bands, lag);
      for (int p = 0; p < distances.length; p++) {
        nearest[p] = Math.min(nearest[p], distances[p]);
        nearest[p + lag] = Math.min(nearest[p + lag], distances[p]);
      }
    }
    double limit = FAR * Math.max(Series.quantile(nearest, 0.25), MIN_NOISE);
    float[] weights = new float[count];
    for (int p = 0; p < count; p++) {
      double trust = nearest[p] <= limit || !weigh ? 1 : limit / nearest[p];
      weights[p] = isBlank(packets.get(p)) ? 0 : (float) (trust * trust);
    }
    return new PacketQuality(weights, noise(steps, weights));
  }

  /**
   * The noise of the bands, judged by what the groups hold beyond them. When packets are far apart,
   * movement looks like noise from one to the next, but it is still smooth across subcarriers.
   */
  double noiseAcrossSubcarriers(ComplexRows groups, ComplexRows merged) {
    int bands = merged.count();
    double beyondBands =
        noise(distances(groups, 1), weights) - noise(distances(merged, 1), weights);
    return groups.count() > bands
        ? Math.max(MIN_NOISE, SMOOTH_NOISE_MARGIN * beyondBands * bands / (groups.count() - bands))
        : noise;
  }

  private static boolean isBlank(Packet packet) {
    for (int i = 0; i < packet.length(); i++) {
      if (packet.bytes()[packet.start() + i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The squared distance from each packet to the one {@code lag} after it. */
  private static float[] distances(ComplexRows bands, int lag) {
    float[] distances = new float[Math.max(0, bands.length() - lag)];
    for (int m = 0; m < bands.count(); m++) {
      float[] re = bands.re()[m];
      float[] im = bands.im()[m];
      for (int p = 0; p < distances.length; p++) {
        float stepRe = re[p + lag] - re[p];
        float stepIm = im[p + lag] - im[p];
        distances[p] += stepRe * stepRe + stepIm * stepIm;
      }
    }
    return distances;
  }

  private static double noise(float[] distances, float[] weights) {
    double sum = 0;
    double pairs = 0;
    for (int p = 0; p < distances.length; p++) {
      sum += weights[p] * weights[p + 1] * distances[p];
      pairs += weights[p] * weights[p + 1];
    }
    return pairs > 0 ? Math.max(sum / pairs / 2, MIN_NOISE) : 1;
  }
}

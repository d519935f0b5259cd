package io.wisense.signal.motion;

import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * How strongly and how fast the channel changes within one frame.
 *
 * @param power of the change, less the noise, relative to the static channel
 * @param speed the share of that power that lies within a tenth of a second. A path that changes by
 *     0.2 m/s has 0.09, and one of 0.4 m/s has 0.3
 * @param swirl the area that the samples sweep in each plane of two rows, at a length of 1. It
 *     keeps its sign for as long as the paths keep their directions
 */
record Pace(double power, double speed, double[] swirl) {
  /** Real receivers add up to this many times the noise, and it changes from packet to packet. */
  private static final double MAX_RECEIVER_NOISE = 2.5;

  /**
   * With this many packets a second, a fast walker's step from one to the next has 0.7 of the
   * scatter at most. What jumps further is no body, however strong it is.
   */
  private static final int DENSE_PACKETS = 40;

  private static final double JUMPY = 0.8;

  /** With fewer packets a second, hardly a sample has two. */
  private static final double MIN_PACKETS = 15;

  /** There the step between samples stands in, which in simulated rooms is this much larger. */
  private static final double STEP_PER_SCATTER = 2.6;

  static Pace of(Samples samples) {
    double[] packets = samples.packets();
    double count = Series.mean(packets) * packets.length;
    double noise = noise(samples);
    double[][] rows = new double[2 * samples.rows().count()][];
    Arrays.setAll(rows, part -> Series.centred(Series.widened(samples.rows().part(part))));
    int steps = packets.length - 1;
    double spread = 0;
    double step = 0;
    for (double[] row : rows) {
      for (int k = 0; k < row.length; k++) {
        spread += packets[k] * row[k] * row[k] / count;
        step += k == 0 ? 0 : Math.pow(row[k] - row[k - 1], 2) / 2 / steps;
      }
    }
    double slow = Math.max(Double.MIN_NORMAL, spread - noise * steps / count);
    if (count < MIN_PACKETS) {
      double speed = Math.max(0, step - noise) / STEP_PER_SCATTER / slow;
      return new Pace(slow, speed, swirl(rows));
    }
    double fast = Math.max(0, samples.scatter() - noise);
    return new Pace(slow + fast, fast / (slow + fast), swirl(rows));
  }

  private static double noise(Samples samples) {
    if (samples.received() < DENSE_PACKETS) {
      // With so few packets, the step from one to the next is the walker's.
      return samples.packetNoise();
    }
    boolean jumps = samples.packetStep() > JUMPY * samples.scatter();
    double most = jumps ? Double.MAX_VALUE : MAX_RECEIVER_NOISE * samples.packetNoise();
    return Math.max(samples.packetNoise(), Math.min(samples.packetStep(), most));
  }

  private static double[] swirl(double[][] rows) {
    double[] areas = new double[rows.length * (rows.length - 1) / 2];
    int plane = 0;
    for (int i = 0; i < rows.length; i++) {
      int steps = rows[i].length - 1;
      for (int j = 0; j < i; j++) {
        areas[plane++] =
            Series.dot(rows[i], 0, rows[j], 1, steps) - Series.dot(rows[i], 1, rows[j], 0, steps);
      }
    }
    double length = Math.sqrt(Series.dot(areas, areas));
    return length == 0 ? areas : Series.scaled(areas, 1 / length);
  }
}

package io.wisense.signal.cleaning;

import io.wisense.signal.Sampling;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.framing.ReducedFormat;
import io.wisense.signal.math.ComplexRows;
import java.util.Arrays;
import java.util.List;

/** Averages weighted packets into the ten samples of their frame. */
final class SampleGrid {
  private static final int US_PER_S = 1_000_000;

  /** A sample that is worth less than this many good packets is interpolated instead. */
  private static final double MIN_PACKETS = 0.3;

  private final float[] weights;
  private final int[] firstPacket = new int[Sampling.RATE_HZ + 1];
  private final double[] packets = new double[Sampling.RATE_HZ];

  SampleGrid(List<Packet> frame, float[] weights) {
    this.weights = weights;
    for (int p = 0; p < weights.length; p++) {
      int sample = (int) (frame.get(p).offsetUs() % US_PER_S * Sampling.RATE_HZ / US_PER_S);
      firstPacket[sample + 1]++;
      packets[sample] += weights[p];
    }
    for (int k = 0; k < packets.length; k++) {
      firstPacket[k + 1] += firstPacket[k];
      packets[k] = packets[k] < MIN_PACKETS ? 0 : packets[k];
    }
  }

  /** How many good packets each sample is worth. */
  double[] packets() {
    return packets;
  }

  /** True if the packets are spread widely enough over the second to follow a breath. */
  boolean isUsable() {
    int filled = 0;
    for (double worth : packets) {
      filled += worth > 0 ? 1 : 0;
    }
    return filled >= ReducedFormat.MIN_MEASURED_SAMPLES;
  }

  /** Rows with a column per packet become rows with a column per sample. */
  ComplexRows average(ComplexRows byPacket) {
    ComplexRows samples = ComplexRows.zeros(byPacket.count(), packets.length);
    for (int m = 0; m < byPacket.count(); m++) {
      average(byPacket.re()[m], samples.re()[m]);
      average(byPacket.im()[m], samples.im()[m]);
    }
    return samples;
  }

  /**
   * The mean power, over all rows, of a packet's distance from its sample; 0 if none has company.
   */
  double scatter(ComplexRows byPacket, ComplexRows samples) {
    double sum = 0;
    double freedom = 0;
    for (int k = 0; k < packets.length; k++) {
      if (packets[k] > 1) {
        freedom += packets[k] - 1;
        for (int row = 0; row < 2 * samples.count(); row++) {
          sum += scatter(byPacket.part(row), k, samples.part(row)[k]);
        }
      }
    }
    return freedom > 0 ? sum / freedom : 0;
  }

  private float scatter(float[] byPacket, int sample, float mean) {
    float sum = 0;
    for (int p = firstPacket[sample]; p < firstPacket[sample + 1]; p++) {
      sum += weights[p] * (byPacket[p] - mean) * (byPacket[p] - mean);
    }
    return sum;
  }

  private void average(float[] byPacket, float[] samples) {
    int previous = -1;
    for (int k = 0; k < samples.length; k++) {
      if (packets[k] == 0) {
        continue;
      }
      float sum = 0;
      for (int p = firstPacket[k]; p < firstPacket[k + 1]; p++) {
        sum += weights[p] * byPacket[p];
      }
      samples[k] = (float) (sum / packets[k]);
      float before = previous < 0 ? samples[k] : samples[previous];
      for (int gap = previous + 1; gap < k; gap++) {
        samples[gap] = before + (samples[k] - before) * (gap - previous) / (k - previous);
      }
      previous = k;
    }
    Arrays.fill(samples, previous + 1, samples.length, samples[previous]);
  }
}

package io.wisense.bridge.link;

import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Arrays;

/**
 * How a packet's amplitude is spread over the band, as a vector of length 1. It belongs to the path
 * from one sender, and neither gain nor phase changes it.
 *
 * @param amplitude the subcarriers' root mean square, which is no part of the shape
 */
record ChannelShape(double[] bins, double amplitude) {
  /** Bins of about four subcarriers halve the noise, and a channel hardly changes within one. */
  private static final int BINS = 13;

  /** The shape of the packet's L-LTF, if it has one, so that packets of any length compare. */
  static ChannelShape of(Packet packet) {
    int[] slots = UnflaggedLayouts.legacyField(packet.layout()).slots();
    short[] values = packet.values();
    double[] bins = new double[BINS];
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < slots.length; i++) {
      double imaginary = values[2 * slots[i]];
      double real = values[2 * slots[i] + 1];
      bins[i * BINS / slots.length] += imaginary * imaginary + real * real;
      total += imaginary * imaginary + real * real;
    }
    for (int bin = 0; bin < BINS; bin++) {
      bins[bin] = Math.sqrt(bins[bin] / total);
    }
    return new ChannelShape(bins, Math.sqrt(total / slots.length));
  }

  /** True if packets of the two layouts have their shapes from the same slots. */
  static boolean compares(Layout one, Layout other) {
    return one.equals(other)
        || Arrays.equals(
            UnflaggedLayouts.legacyField(one).slots(), UnflaggedLayouts.legacyField(other).slots());
  }

  /** From 0 for the same shape up to the square root of 2. */
  double distanceTo(ChannelShape other) {
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += (bins[bin] - other.bins[bin]) * (bins[bin] - other.bins[bin]);
    }
    return Math.sqrt(sum);
  }

  /** This shape, moved by a share of the way to the other. */
  ChannelShape towards(ChannelShape other, double share) {
    double[] moved = new double[BINS];
    Arrays.setAll(moved, bin -> bins[bin] + share * (other.bins[bin] - bins[bin]));
    return new ChannelShape(moved, amplitude + share * (other.amplitude - amplitude));
  }
}

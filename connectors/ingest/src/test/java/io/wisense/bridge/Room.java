package io.wisense.bridge;

import io.wisense.formats.Firmware;
import java.util.Random;

/**
 * One sender's path to a receiver: an echo shapes its channel, and each packet has its own phase.
 */
final class Room {
  private final Random random;
  private final double amplitude;
  private final double echoTurns;

  Room(long seed, double amplitude, double echoTurns) {
    random = new Random(seed);
    this.amplitude = amplitude;
    this.echoTurns = echoTurns;
  }

  static Room usual() {
    return new Room(1, 30, 1);
  }

  /** An L-LTF with a secondary channel. */
  int[] next() {
    return next(128, Firmware.LEGACY_SECONDARY, 0);
  }

  /** A buffer whose echo a body has turned by the given angle. */
  int[] next(int valueCount, String quietSlots, double echoRadians) {
    double phase = 2 * Math.PI * random.nextDouble();
    int[] values = new int[valueCount];
    for (int slot = 0; slot < valueCount / 2; slot++) {
      double echo = phase + echoRadians + 2 * Math.PI * echoTurns * (slot % 64) / 64;
      values[2 * slot] = noisy(Math.sin(phase) + 0.4 * Math.sin(echo));
      values[2 * slot + 1] = noisy(Math.cos(phase) + 0.4 * Math.cos(echo));
    }
    for (int slot : Firmware.ranges(quietSlots)) {
      values[2 * slot] = 0;
      values[2 * slot + 1] = 0;
    }
    return values;
  }

  private int noisy(double value) {
    return (int) Math.round(amplitude * value + 0.6 * random.nextGaussian());
  }
}

package io.wisense.bridge.clock;

import io.wisense.formats.Packet;

/**
 * Keeps a device's time line with the host's clock over days. Delays only ever add to a packet's
 * lag, so the least lag in a stretch of time is the clocks' true difference.
 */
final class DriftCorrection {
  private static final long STRETCH_US = 30_000_000;
  private static final long TOLERANCE_US = 50_000;

  /** Corrects by 1 part in 2,000: ten times a poor crystal's error, and 0.02 bpm at 40 bpm. */
  private static final long SLEW_DIVISOR = 2_000;

  /** A lag this long is not drift: the host slept, or its clock was set. */
  private static final long JUMP_US = 30_000_000;

  private long originUs = Packet.NO_TIME;
  private long stretchStartUs;
  private long stretchStartHostUs;
  private long leastLagUs = Long.MAX_VALUE;
  private long owedUs;

  /** The time of a packet that comes {@code stepUs} after the one at {@code beforeUs}. */
  long nextTimeUs(long beforeUs, long stepUs, long hostUs) {
    long timeUs = beforeUs + stepUs;
    if (originUs == Packet.NO_TIME) {
      originUs = hostUs - timeUs;
      stretchStartHostUs = hostUs;
    }
    leastLagUs = Math.min(leastLagUs, hostUs - originUs - timeUs);
    // What a socket held for a suspended process comes in one burst, and all of it is late.
    boolean burst = Math.abs(hostUs - stretchStartHostUs) < STRETCH_US / 2;
    if (timeUs - stretchStartUs < STRETCH_US || burst) {
      long allowedUs = Math.min(stepUs / 2, timeUs / SLEW_DIVISOR - beforeUs / SLEW_DIVISOR);
      long slewUs = Math.max(-allowedUs, Math.min(allowedUs, owedUs));
      owedUs -= slewUs;
      return timeUs + slewUs;
    }
    long jumpUs = leastLagUs > JUMP_US ? leastLagUs : 0;
    owedUs = jumpUs == 0 && Math.abs(leastLagUs) > TOLERANCE_US ? leastLagUs : 0;
    leastLagUs = Long.MAX_VALUE;
    stretchStartHostUs = hostUs;
    stretchStartUs = timeUs + jumpUs;
    return stretchStartUs;
  }

  /** When a packet of this time would have reached a host that was not held up. */
  long dueHostUs(long timeUs) {
    return originUs + timeUs;
  }
}

package io.wisense.bridge.batching;

/**
 * How long after a live second should have ended its batch still waits for packets. It is short for
 * a steady source, and outlasts the recent silences of one that sends in bursts.
 */
final class LatePacketWait {
  private static final long MIN_US = 500_000;
  private static final long MAX_US = 3_000_000;

  /** A silence is remembered for one to two of these. */
  private static final long STRETCH_US = 15_000_000;

  private long stretchUs;
  private long longestUs;
  private long longestBeforeUs;

  /** Notes a silence that a packet has ended. One too long to wait for is an outage. */
  void silenceEnded(long silenceUs) {
    if (silenceUs > MAX_US) {
      return;
    }
    longestUs = Math.max(longestUs, silenceUs);
    stretchUs += silenceUs;
    if (stretchUs >= STRETCH_US) {
      longestBeforeUs = longestUs;
      longestUs = 0;
      stretchUs = 0;
    }
  }

  long lengthUs() {
    return Math.max(MIN_US, Math.min(MAX_US, Math.max(longestUs, longestBeforeUs) * 3 / 2));
  }
}

package io.wisense.signal;

import io.wisense.Internal;

/**
 * Which of a window's last 64 seconds were disturbed and filled in.
 *
 * @param bits the lowest stands for the newest second
 * @param stirs the same for seconds with a small movement, which were kept
 */
public record Gaps(long bits, long stirs) {
  /** A window that is all measured. */
  public static final Gaps NONE = new Gaps(0);

  /** Gaps without stirs. */
  public Gaps(long bits) {
    this(bits, 0);
  }

  /** The gaps after {@code gapS} filled seconds and then a measured one. */
  public Gaps after(int gapS) {
    return new Gaps(((bits << gapS) | ((1L << gapS) - 1)) << 1, stirs << gapS << 1);
  }

  /** The same, with a small movement in the newest second. */
  @Internal
  public Gaps stirred() {
    return new Gaps(bits, stirs | 1);
  }

  /** Seconds since the last gap or stir; 64 if there is none. */
  @Internal
  public int calmS() {
    return Long.numberOfTrailingZeros(bits | stirs);
  }

  /** True if the second that lies {@code agoS} before the newest was filled in. */
  public boolean at(int agoS) {
    return agoS < Long.SIZE && ((bits >>> agoS) & 1) == 1;
  }

  /** How many of the last {@code spanS} seconds, at most 63, were filled in. */
  public int within(int spanS) {
    return Long.bitCount(bits & ((1L << spanS) - 1));
  }

  /** Seconds by which the window moved on last: the newest, and any gap just before it. */
  public int lastStepS() {
    return Long.numberOfTrailingZeros(~(bits | 1));
  }

  /** Measured seconds since the last gap; 64 if there is none. */
  public int undisturbedS() {
    return Long.numberOfTrailingZeros(bits);
  }

  /** Seconds since the last gap of at least {@code gapS}; 64 if there is none. */
  @Internal
  public int sinceGapOfS(int gapS) {
    long ends = bits;
    for (int later = 1; later < gapS; later++) {
      ends &= bits >>> later;
    }
    return Long.numberOfTrailingZeros(ends);
  }
}

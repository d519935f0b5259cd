package io.wisense.signal;

import io.wisense.Internal;

/** The time grid that every stage after cleaning works on. */
public final class Sampling {
  /** Fs, the samples per second, and so the samples in a frame. */
  public static final int RATE_HZ = 10;

  /** With fewer packets a second, a limb can cross a wavelength between two of them. */
  @Internal public static final int SPARSE_PACKETS_PER_S = 14;

  /** Longer without data, and somebody may have come or gone unseen. */
  @Internal public static final int MAX_UNSEEN_S = 8;

  private Sampling() {}
}

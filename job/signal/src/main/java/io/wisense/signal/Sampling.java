package io.wisense.signal;

/** The time grid that every stage after cleaning works on. */
public final class Sampling {
  /** Fs, the samples per second, and so the samples in a frame. */
  public static final int RATE_HZ = 10;

  private Sampling() {}
}

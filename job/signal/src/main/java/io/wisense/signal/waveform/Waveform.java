package io.wisense.signal.waveform;

import io.wisense.signal.Gaps;
import io.wisense.signal.Sampling;

/** H_proj without any smoothing, and H_filt. Both are at 10 samples/s, in no particular unit. */
public record Waveform(double[] raw, double[] filtered, Gaps gaps) {
  /** The seconds that it holds. */
  public int seconds() {
    return raw.length / Sampling.RATE_HZ;
  }
}

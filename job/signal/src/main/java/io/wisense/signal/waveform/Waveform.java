package io.wisense.signal.waveform;

import io.wisense.Internal;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.Sampling;
import io.wisense.signal.math.Series;

/**
 * H_proj without any smoothing, and H_filt. Both are at 10 samples/s, in the default profile as a
 * share of the static channel.
 *
 * @param other the unsmoothed waveform of a second person; empty if none is in view
 */
public record Waveform(
    double[] raw, double[] filtered, Gaps gaps, ChestSighting sighting, double[] other) {
  /**
   * Only so much of the end is filtered: a screen gets the last seconds, and the paper's estimator
   * half a minute at most.
   */
  static final int FILTERED_S = 30;

  /** The waveform of one person, of whose reflection nothing is known. */
  public Waveform(double[] raw, double[] filtered, Gaps gaps) {
    this(raw, filtered, gaps, ChestSighting.NONE, new double[0]);
  }

  /** The seconds that it holds. */
  public int seconds() {
    return raw.length / Sampling.RATE_HZ;
  }

  /** Its newest seconds alone. */
  @Internal
  public Waveform lastSeconds(int seconds) {
    int samples = seconds * Sampling.RATE_HZ;
    return new Waveform(
        Series.tail(raw, samples),
        Series.tail(filtered, samples),
        Gaps.NONE,
        sighting,
        Series.tail(other, samples));
  }
}

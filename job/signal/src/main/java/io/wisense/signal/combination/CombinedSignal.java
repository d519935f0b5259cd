package io.wisense.signal.combination;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;

/**
 * H_Fd, the weighted sum of the streams, and H_FTd, the same after smoothing.
 *
 * @param other the real signal of a second person; empty if none is in view
 */
public record CombinedSignal(
    ComplexSeries raw, ComplexSeries smoothed, Gaps gaps, ChestSighting sighting, double[] other) {
  /** I is three samples, the paper's 0.33 s. */
  private static final int SMOOTHING_REACH = 1;

  /** The signal of one person, of whose reflection nothing is known. */
  public CombinedSignal(ComplexSeries raw, ComplexSeries smoothed, Gaps gaps) {
    this(raw, smoothed, gaps, ChestSighting.NONE, new double[0]);
  }

  static CombinedSignal of(ComplexSeries raw, Gaps gaps) {
    return new CombinedSignal(raw, smooth(raw), gaps);
  }

  static CombinedSignal ofReal(double[] raw, Gaps gaps, ChestSighting sighting, double[] other) {
    double[] zeros = new double[raw.length];
    return new CombinedSignal(
        new ComplexSeries(raw, zeros),
        new ComplexSeries(Series.slidingAverage(raw, SMOOTHING_REACH), zeros),
        gaps,
        sighting,
        other);
  }

  static ComplexSeries smooth(ComplexSeries signal) {
    return signal.map(part -> Series.slidingAverage(part, SMOOTHING_REACH));
  }
}

package io.wisense.signal.breaths;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import java.util.Optional;

/**
 * The breaths of the last half minute, counted one by one.
 *
 * @param rateBpm the rate while breathing, pauses left out
 * @param breaths how many it rests on
 * @param spread the deviation of their lengths over their mean
 * @param jitter the same for the change from each to the next, which a change of rate hardly raises
 */
@Internal
public record BreathCount(double rateBpm, double breaths, double spread, double jitter) {
  private static final int COUNTED_S = 30;

  /** Room before that for the start of the first breath. */
  private static final int SEEN_S = 42;

  /**
   * A breath holds a pause if it is slower than any that is reported, and far slower than usual.
   */
  private static final double MAX_BREATH_S = 13;

  private static final double MAX_OVER_USUAL = 1.7;
  private static final double MIN_BREATHS = 1.5;
  private static final double TYPICAL_BREATH_S = 3.5;

  // The filters' reaches as shares of a breath, and how much of the baseline goes. These matched
  // eleven patients' marked breaths best; a fifth more or less costs under one point.
  private static final double SMOOTHING_REACH = 0.11;
  private static final double BASELINE_REACH = 0.6;
  private static final double BASELINE_REMOVED = 0.6;

  /**
   * Counts in a waveform at 10 samples/s. Empty with fewer than two breaths, or outside the band.
   *
   * @param minSwing the least that a breath moves, in the waveform's units
   * @param usualBreathS how long this person's breaths last, or 0 if that is not known
   */
  public static Optional<BreathCount> of(double[] waveform, double minSwing, double usualBreathS) {
    double[] seen = Series.tail(waveform, SEEN_S * Sampling.RATE_HZ);
    if (usualBreathS > 0) {
      return count(seen, usualBreathS, minSwing);
    }
    // A first count tells how much smoothing the breaths will bear.
    return count(seen, TYPICAL_BREATH_S, minSwing)
        .flatMap(rough -> count(seen, 60 / rough.rateBpm, minSwing));
  }

  /**
   * True if the breaths differ far more overall than from each to the next: the rate has changed.
   */
  public boolean spansAChange() {
    return spread > 1.4 * jitter;
  }

  /** The seconds that the breaths cover. */
  public double seconds() {
    return 60 * breaths / rateBpm;
  }

  private static Optional<BreathCount> count(double[] seen, double periodS, double minSwing) {
    int[] turns = TurningPoints.of(filtered(seen, periodS), minSwing);
    double breaths = 0;
    double seconds = 0;
    double squares = 0;
    double changes = 0;
    // From peak to peak and from trough to trough, each of which counts half.
    for (int i = 2; i < turns.length; i++) {
      double lengthS = lengthS(turns, i);
      double endedAgoS = (double) (seen.length - turns[i]) / Sampling.RATE_HZ;
      double share = Math.min(1, (COUNTED_S - endedAgoS) / lengthS) / 2;
      if (share > 0 && lengthS <= Math.max(MAX_BREATH_S, MAX_OVER_USUAL * periodS)) {
        breaths += share;
        seconds += share * lengthS;
        squares += share * lengthS * lengthS;
        changes +=
            i < 4 ? 0 : share * Math.pow(Math.min(lengthS, lengthS - lengthS(turns, i - 2)), 2);
      }
    }
    double meanS = seconds / breaths;
    if (breaths < MIN_BREATHS || meanS > 1 / Band.SSNR.lowHz() || meanS < 1 / Band.SSNR.highHz()) {
      return Optional.empty();
    }
    double variance = Math.max(0, squares / breaths - meanS * meanS);
    return Optional.of(
        new BreathCount(
            60 / meanS,
            breaths,
            Math.sqrt(variance) / meanS,
            Math.sqrt(changes / breaths / 2) / meanS));
  }

  private static double lengthS(int[] turns, int end) {
    return (double) (turns[end] - turns[end - 2]) / Sampling.RATE_HZ;
  }

  /** Without the heartbeat and shoulders above, and much of the drift below. */
  private static double[] filtered(double[] seen, double periodS) {
    double samples = periodS * Sampling.RATE_HZ;
    int reach = (int) Math.max(2, Math.round(SMOOTHING_REACH * samples));
    double[] smooth = Series.slidingAverage(Series.slidingAverage(seen, reach), reach);
    Series.addScaled(
        smooth, Series.slidingAverage(smooth, (int) (BASELINE_REACH * samples)), -BASELINE_REMOVED);
    return smooth;
  }
}

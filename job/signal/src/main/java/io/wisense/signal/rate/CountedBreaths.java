package io.wisense.signal.rate;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.RateEvidence;
import io.wisense.signal.breaths.BreathCount;
import io.wisense.signal.breaths.ToAndFro;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.stillness.ChestGauge;
import io.wisense.signal.waveform.Waveform;
import java.util.Optional;

/**
 * Breaths that were counted in the waveform and still go on, as evidence for a rate. Its two log
 * odds are logistic regressions, fitted to the real takes, patients and empty rooms that
 * docs/accuracy.md and docs/evaluation.md name as used for tuning.
 *
 * @param chest the log odds that what was counted is a chest, and not drift or a swaying body
 * @param right the log odds that the count is right, above those that a wrong count seldom reaches
 * @param alone true if it gives a rate where no line agrees
 */
record CountedBreaths(BreathCount count, double chest, double right, boolean alone) {
  /** Empty rooms mostly stay below these log odds of a chest. */
  private static final double MIN_CHEST = -2.5;

  /** At these log odds a chest is worth a hint, and its count half of what it can be. */
  static final double LIKELY_CHEST = -1.5;

  /**
   * Patients' counts were within 2 bpm in 96% of seconds up to this spread, and in half at 0.45.
   */
  private static final double EVEN_SPREAD = 0.2;

  private static final double MAX_SPREAD = 0.5;

  /** Successive seconds count the same breaths, so each adds only these shares of the odds. */
  private static final double CHEST_PER_S = 0.2;

  private static final double RIGHT_PER_S = 0.3;

  /** A metronome has a spread of 0.03 to 0.06 in a weak signal, and most patients more. */
  private static final double STEADY_SPREAD = 0.08;

  /**
   * A broad line gives the commonest rate and a count the mean. Patients were nearest with this.
   */
  private static final double MAX_SHARE = 0.7;

  /** Further apart than this, a line and a count are not of the same thing. */
  private static final double AGREEING_BPM = 3;

  /** The last 10 s must exceed the noise by this factor, and this share of the usual depth. */
  private static final double MIN_OVER_NOISE = 1.3;

  private static final double MIN_DEPTH_SHARE = 0.15;

  /** Drift reaches this too at times, so below it half the usual depth is needed. */
  private static final double SURELY_OVER_NOISE = 2.5;

  private static final int RECENT_S = 10;

  /** A single breath swings by about three times the usual level; this keeps a tenth of one. */
  private static final double MIN_SWING_SHARE = 0.3;

  /** The log odds that a waveform shows a chest, before anything is counted. */
  static double chestLogOdds(ChestSighting sighting, double[] slow) {
    double toAndFro = ToAndFro.of(Series.tail(slow, (int) (Band.MAIN_S * Periodogram.SLOW_HZ)));
    return Math.log(Math.max(1, sighting.clarity()))
        + 6.5 * toAndFro
        - 0.5 * Math.log(Math.max(1, sighting.floor() / 2))
        - (sighting.spanS() < 20 ? 6.9 : 5.8);
  }

  /**
   * Empty if nothing moves now, or nothing speaks for what was counted.
   *
   * @param chest see {@link #chestLogOdds}
   * @param breathS how long this person's breaths last; 0 if that is not known
   */
  static Optional<CountedBreaths> of(
      Waveform waveform, double[] slow, double chest, ChestGauge gauge, double breathS) {
    if (!stillMoves(slow, waveform.gaps(), gauge, BreathingFinder.orTypical(breathS))) {
      return Optional.empty();
    }
    double minSwing = Math.max(gauge.noiseLevel(), MIN_SWING_SHARE * gauge.usualLevel());
    return BreathCount.of(waveform.raw(), minSwing, breathS)
        .filter(count -> count.spread() < MAX_SPREAD)
        .map(count -> weighed(count, chest, waveform.sighting()))
        .filter(counted -> counted.chest >= MIN_CHEST || counted.right >= 0);
  }

  private static CountedBreaths weighed(BreathCount count, double seen, ChestSighting sighting) {
    double chest = seen - 4 * Math.max(0, count.spread() - EVEN_SPREAD);
    double right =
        0.7 * Math.log(Math.min(500, sighting.strength()))
            + 1.4 * Math.log(Math.min(5, count.breaths()))
            - 10.7 * count.spread()
            - (sighting.isLively() ? 1.3 : 2.5);
    return new CountedBreaths(count, chest, right, chest > 0 && sighting.isCalm());
  }

  /** How far the count is to be followed, from 0 to 1. */
  double trust() {
    return 1 / (1 + Math.exp(-2 * (chest - LIKELY_CHEST)));
  }

  /** True if it shows that breathing goes on. After a stop, drift is counted with less. */
  boolean isLikely() {
    return chest > LIKELY_CHEST || right >= 0;
  }

  boolean agrees(double rateBpm) {
    return Math.abs(count.rateBpm() - rateBpm) <= AGREEING_BPM;
  }

  /** What this second adds: a chest speaks for every rate, and even breaths for their own. */
  double logOdds(int rate) {
    double deviationBpm = 1 + 0.35 * count.spread() * count.rateBpm();
    double off = (RateEvidence.rateBpm(rate) - count.rateBpm()) / deviationBpm;
    return CHEST_PER_S * Math.max(0, chest)
        + RIGHT_PER_S * Math.max(0, right) * Math.exp(-off * off / 2);
  }

  /** The count's share of the result, beside a line to which this second adds these log odds. */
  double shareBeside(double lineBpm, double lineLogOdds, Gaps gaps) {
    if (!agrees(lineBpm)) {
      return alone && !count.spansAChange() ? 1 : 0;
    }
    // After a change, a plain line has the new rate, and the count still has both. And a
    // gap can swallow a breath.
    return (count.spansAChange() && lineLogOdds > 1) || gaps.undisturbedS() <= Band.MAIN_S
        ? 0
        : MAX_SHARE * trust() / (1 + Math.pow(STEADY_SPREAD / count.spread(), 2));
  }

  private static boolean stillMoves(double[] slow, Gaps gaps, ChestGauge gauge, double breathS) {
    int seconds =
        gaps.undisturbedS() < ChestGauge.SPAN_S
            ? RECENT_S
            : Math.min(RECENT_S, gaps.undisturbedS());
    double[] recent =
        Series.slidingAverage(Series.tail(slow, (int) (seconds * Periodogram.SLOW_HZ)), 1);
    // The mean over one breath holds none of the breathing, and most of the drift.
    int reach = (int) Math.ceil(breathS * Periodogram.SLOW_HZ / 2);
    Series.addScaled(recent, Series.slidingAverage(recent, reach), -1);
    double level = Series.deviation(recent);
    double noise = gauge.noiseLevel();
    double usual = gauge.lastKnownLevel();
    return level > Math.max(MIN_OVER_NOISE * noise, MIN_DEPTH_SHARE * usual)
        && level > Math.min(SURELY_OVER_NOISE * noise, usual / 2);
  }
}

package io.wisense.signal.rhythm;

import static io.wisense.signal.RateEvidence.RATES;
import static io.wisense.signal.RateEvidence.STEP_BPM;

import io.wisense.signal.RateEvidence;
import io.wisense.signal.math.Series;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How much each bin of a spectrum says of the background at each rate. That depends only on the
 * window's length.
 *
 * @param weights for each rate, shares that add up to 1
 * @param freedom for each rate, how many independent bins those are worth
 */
record BackgroundWeights(double[][] weights, double[] freedom) {
  /** The background is measured from 2 to 72 bpm. */
  static final int LOWEST_BIN = 3;

  static final int HIGHEST_BIN = 123;

  /** The neighbours of a line at 15 bpm reach this far. At 18, empty rooms had rates. */
  private static final double NEIGHBOURS_BPM = 12;

  /** A line reaches one step of resolution to each side, and this share of its rate. */
  private static final double LINE_SHARE = 0.04;

  /** A window has one of some fifty lengths, and each takes 70 kB here. */
  private static final Map<Double, BackgroundWeights> BY_SECONDS = new ConcurrentHashMap<>();

  static BackgroundWeights of(double seconds) {
    return BY_SECONDS.computeIfAbsent(seconds, BackgroundWeights::compute);
  }

  private static BackgroundWeights compute(double seconds) {
    double resolutionBpm = 60 / seconds;
    var all = new BackgroundWeights(new double[RATES][], new double[RATES]);
    for (int rate = 0; rate < RATES; rate++) {
      double[] weights = neighbours(RateEvidence.rateBpm(rate), resolutionBpm);
      all.weights[rate] = Series.scaled(weights, 1 / (Series.mean(weights) * weights.length));
      all.freedom[rate] =
          STEP_BPM / resolutionBpm / Series.dot(all.weights[rate], all.weights[rate]);
    }
    return all;
  }

  /** A rate's own line and its first harmonic say nothing. */
  private static double[] neighbours(double rateBpm, double resolutionBpm) {
    double[] weights = new double[HIGHEST_BIN - LOWEST_BIN + 1];
    double reachBpm = NEIGHBOURS_BPM * (0.5 + rateBpm / 30);
    for (int i = 0; i < weights.length; i++) {
      double binBpm = (LOWEST_BIN + i) * STEP_BPM;
      double away = (binBpm - rateBpm) / reachBpm;
      boolean counts =
          Math.abs(binBpm - rateBpm) >= resolutionBpm + LINE_SHARE * rateBpm
              && Math.min(binBpm, Math.abs(binBpm - 2 * rateBpm)) >= 0.8 * resolutionBpm;
      weights[i] = counts ? 1 / (1 + away * away * away * away) : 0;
    }
    return weights;
  }
}

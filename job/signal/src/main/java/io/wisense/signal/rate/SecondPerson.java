package io.wisense.signal.rate;

import io.wisense.signal.Sampling;
import io.wisense.signal.breaths.BreathCount;
import io.wisense.signal.breaths.ToAndFro;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.waveform.Waveform;
import java.util.Arrays;
import java.util.Optional;

/** The rate of a second person, whose reflection GASS has already told from the first one's. */
final class SecondPerson {
  /** As for any chest of a clear reflection. */
  private static final double MIN_TO_AND_FRO = 0.35;

  private static final double MAX_SPREAD = 0.35;

  /** The last 10 s must have this share of the last half minute's depth, or they have stopped. */
  private static final double MIN_RECENT_SHARE = 0.4;

  private static final int RECENT_SAMPLES = 25;

  private static final int SMOOTHING_REACH = 2;

  private SecondPerson() {}

  /**
   * The sleeper's waveform without what follows the second person's. Their weights never cancel
   * each other wholly, and while the sleeper is not seen, what is left would pass for their
   * breathing.
   */
  static Waveform removedFrom(Waveform waveform) {
    if (waveform.other().length != waveform.raw().length || waveform.sighting().sleeper()) {
      return waveform;
    }
    double[] position = Series.detrended(Series.slidingAverage(waveform.other(), SMOOTHING_REACH));
    double[] squared = new double[position.length];
    Arrays.setAll(squared, k -> position[k] * position[k]);
    double[][] terms = {position, squared};
    double[][] recent =
        Arrays.stream(terms).map(SecondPerson::recentSteps).toArray(double[][]::new);
    double[] own = recentSteps(waveform.raw());
    double[] sizes =
        Arrays.stream(recent)
            .mapToDouble(term -> Math.sqrt(Series.dot(term, term)) + Double.MIN_NORMAL)
            .toArray();
    Arrays.setAll(recent, i -> Series.scaled(recent[i], 1 / sizes[i]));
    var fit = new Cholesky(Series.gram(recent), 1e-6);
    double[] shares =
        fit.weightsFor(
            fit.whiten(Arrays.stream(recent).mapToDouble(term -> Series.dot(term, own)).toArray()));
    double[] rest = waveform.raw().clone();
    for (int i = 0; i < terms.length; i++) {
      Series.addScaled(rest, terms[i], -shares[i] / sizes[i]);
    }
    return new Waveform(
        rest, waveform.filtered(), waveform.gaps(), waveform.sighting(), waveform.other());
  }

  /** Over a second each, in the last half minute. Drift hardly has them. */
  private static double[] recentSteps(double[] series) {
    double[] recent =
        Series.tail(Series.slidingAverage(series, SMOOTHING_REACH), Band.MAIN_S * Sampling.RATE_HZ);
    double[] steps = new double[recent.length - Sampling.RATE_HZ];
    Arrays.setAll(steps, k -> recent[k + Sampling.RATE_HZ] - recent[k]);
    return steps;
  }

  /** Empty if the waveform is, or shows no breathing now. */
  static Optional<Double> rateBpm(double[] waveform) {
    if (waveform.length == 0) {
      return Optional.empty();
    }
    double[] slow =
        Series.tail(Periodogram.slow(waveform), (int) (Band.MAIN_S * Periodogram.SLOW_HZ));
    double level = Series.deviation(Series.detrended(slow));
    if (ToAndFro.of(slow) < MIN_TO_AND_FRO
        || Series.deviation(Series.detrended(Series.tail(slow, RECENT_SAMPLES)))
            < MIN_RECENT_SHARE * level) {
      return Optional.empty();
    }
    return BreathCount.of(waveform, level / 2, 0)
        .filter(count -> count.spread() <= MAX_SPREAD)
        .map(BreathCount::rateBpm);
  }
}

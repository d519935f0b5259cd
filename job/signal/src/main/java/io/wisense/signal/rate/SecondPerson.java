package io.wisense.signal.rate;

import io.wisense.signal.breaths.BreathCount;
import io.wisense.signal.breaths.ToAndFro;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import java.util.Optional;

/** The rate of a second person, whose reflection GASS has already told from the first one's. */
final class SecondPerson {
  /** As for any chest of a clear reflection. */
  private static final double MIN_TO_AND_FRO = 0.35;

  private static final double MAX_SPREAD = 0.35;

  /** The last 10 s must have this share of the last half minute's depth, or they have stopped. */
  private static final double MIN_RECENT_SHARE = 0.4;

  private static final int RECENT_SAMPLES = 25;

  private SecondPerson() {}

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

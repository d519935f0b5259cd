package io.wisense.signal.rhythm;

import io.wisense.signal.Gaps;
import io.wisense.signal.math.Series;

/** A long window remembers a rhythm for a while after it has stopped; its tail does not. */
final class Presence {
  private static final int RECENT_S = 14;
  private static final int LATEST_S = 7;
  private static final double MIN_SHARE = 0.45;

  /** The latest seconds are noisy, so they must fall short by this many standard errors too. */
  private static final double SIGMAS = 2.5;

  private Presence() {}

  /** True if the rhythm goes on to the end of the slow series. */
  static boolean isCurrent(Rhythm rhythm, double[] slow, Gaps gaps) {
    double periodS = 1 / rhythm.frequencyHz();
    double latestS = Math.max(LATEST_S, periodS);
    double standardError = Math.sqrt(rhythm.windowS() / latestS / (2 * rhythm.snr()));
    return share(rhythm, slow, gaps, RECENT_S) > MIN_SHARE
        && share(rhythm, slow, gaps, latestS) > Math.min(MIN_SHARE, 1 - SIGMAS * standardError);
  }

  /** The amplitude in the last measured seconds, over that in the whole window. */
  private static double share(Rhythm rhythm, double[] slow, Gaps gaps, double seconds) {
    int tailS = (int) Math.ceil(seconds);
    double[] tail = Series.tail(slow, (int) ((seconds + gaps.within(tailS)) * Periodogram.SLOW_HZ));
    var fit =
        new SineFit(
            tail,
            rhythm.frequencyHz(),
            1,
            k -> !gaps.at((int) ((tail.length - k - 0.5) / Periodogram.SLOW_HZ)));
    return fit.amplitude() / rhythm.amplitude();
  }
}

package io.wisense.signal.rhythm;

import io.wisense.signal.Gaps;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/** A long window remembers a rhythm for a while after it has stopped; its tail does not. */
@Deprecated
final class RhythmRecency {
  private static final int RECENT_S = 14;
  private static final int LATEST_S = 7;
  private static final double MIN_SHARE = 0.45;

  /** The latest seconds are noisy, so they must fall short by this many standard errors too. */
  private static final double SIGMAS = 2.5;

  private RhythmRecency() {}

  /** True if the rhythm goes on to the end of the slow series. */
  static boolean isCurrent(Rhythm rhythm, double[] slow, Gaps gaps) {
    double hz = rhythm.frequencyHz();
    double[] window = rhythm.spectrum().signal();
    // As a pause fills the window the line shrinks, but the older half still shows what it was.
    double[] olderHalf = Arrays.copyOf(window, window.length / 2);
    double before =
        rhythm.windowS() < Band.MAIN_S
            ? rhythm.amplitude()
            : Math.max(rhythm.amplitude(), new SineFit(olderHalf, hz, 1, k -> true).amplitude());
    double latestS = Math.max(LATEST_S, 1 / hz);
    double standardError = Math.sqrt(rhythm.windowS() / latestS / (2 * rhythm.snr()));
    return amplitude(hz, slow, gaps, RECENT_S) > MIN_SHARE * before
        && amplitude(hz, slow, gaps, latestS)
            > Math.min(MIN_SHARE, 1 - SIGMAS * standardError) * rhythm.amplitude();
  }

  /** The amplitude in the last measured seconds. */
  private static double amplitude(double frequencyHz, double[] slow, Gaps gaps, double seconds) {
    double spanS = seconds + gaps.within((int) Math.ceil(seconds));
    double[] tail = Series.tail(slow, (int) (spanS * Periodogram.SLOW_HZ));
    return new SineFit(
            tail,
            frequencyHz,
            1,
            k -> !gaps.at((int) ((tail.length - k - 0.5) / Periodogram.SLOW_HZ)))
        .amplitude();
  }
}

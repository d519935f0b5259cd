package io.wisense.alerts;

/**
 * A run of seconds that agree. A few undecided seconds pause it; more than that end it.
 *
 * @param sinceMs time of the run's first second
 * @param lapseS undecided seconds since the last one that agreed
 */
public record Streak(long sinceMs, int seconds, int lapseS) {
  static final Streak NONE = new Streak(0, 0, 0);
  static final int LONGEST_LAPSE_S = 5;

  Streak next(boolean agrees, boolean contradicts, long timeMs) {
    if (agrees) {
      return new Streak(seconds == 0 ? timeMs : sinceMs, seconds + 1, 0);
    }
    boolean over = contradicts || seconds == 0 || lapseS == LONGEST_LAPSE_S;
    return over ? NONE : new Streak(sinceMs, seconds, lapseS + 1);
  }

  /** Results are a second apart, so it takes 16 of them to span 15 s. */
  boolean spans(int durationS) {
    return seconds > durationS;
  }
}

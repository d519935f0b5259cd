package io.wisense.formats;

import io.wisense.Internal;

/**
 * Notices binary CSI that went through ESP-IDF's console, which puts a byte 13 before each 10. All
 * values after such a pair are in the wrong place.
 */
@Internal
public final class ConsoleShift {
  /** What a user can do about it. */
  public static final String CURE =
      "the console's line endings put a 13 before each 10. Set CONFIG_NEWLIB_STDOUT_LINE_ENDING_LF, or send text";

  /** A sound packet has a 10 after something else far more often than after a 13. */
  private static final int MIN_PAIRS = 3;

  /** A board that was sound stays so until it is flashed, and an hour has many runs of three. */
  private static final int MIN_PAIRS_AFTER_SOUND = 30;

  private int neededPairs = MIN_PAIRS;

  /** Since the last 10 that had no 13 before it. */
  private int pairs;

  /** Takes one device's next packet. */
  public boolean isShifted(short[] values) {
    int own = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] == '\n') {
        if (i == 0 || values[i - 1] != '\r') {
          pairs = 0;
          neededPairs = MIN_PAIRS_AFTER_SOUND;
          return false;
        }
        own++;
      }
    }
    pairs = Math.min(neededPairs, pairs + own);
    return own > 0 && pairs == neededPairs;
  }
}

package io.wisense.bridge.health;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Counts the bytes that no text has, as a serial port at the wrong speed delivers them. */
final class GarbledBytes {
  /** Half of all random bytes are garbled; a line in a legacy code page has one or two. */
  private static final double MIN_GARBLED_SHARE = 0.15;

  private static final int ESCAPE = 27;

  private long total;
  private long garbled;

  void add(byte[] bytes, int length) {
    // A character that two pieces share counts as garbled, which is too rare to matter.
    garbled +=
        new String(bytes, 0, length, UTF_8)
            .chars()
            .filter(c -> c == 0xfffd || (c < ' ' && c != ESCAPE && !Character.isWhitespace(c)))
            .count();
    total += length;
  }

  boolean areMany() {
    return garbled > MIN_GARBLED_SHARE * total;
  }
}

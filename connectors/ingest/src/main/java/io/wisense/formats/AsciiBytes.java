package io.wisense.formats;

import io.wisense.Internal;

/** Searches in bytes that should be ASCII text but may be anything. */
@Internal
public final class AsciiBytes {
  private AsciiBytes() {}

  /** The first position of {@code word} in the range, or -1. */
  public static int indexOf(byte[] bytes, int from, int to, String word) {
    char first = word.charAt(0);
    for (int at = from; at <= to - word.length(); at++) {
      if (bytes[at] == first && startsWith(bytes, at, to, word)) {
        return at;
      }
    }
    return -1;
  }

  public static boolean contains(byte[] bytes, int from, int to, String word) {
    return indexOf(bytes, from, to, word) >= 0;
  }

  public static boolean startsWith(byte[] bytes, int from, int to, String word) {
    if (to - from < word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (bytes[from + i] != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }

  /** Spaces and quotes, which spreadsheets and editors put around fields. */
  public static boolean isPadding(byte b) {
    return b == ' ' || b == '"' || b == '\'';
  }

  /** The first position in the range that holds no padding, or {@code to}. */
  public static int skipPadding(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isPadding(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The position after any terminal escapes, such as those that grep puts around a match. */
  public static int skipEscapes(byte[] bytes, int from, int to) {
    int at = from;
    while (startsWith(bytes, at, to, "\033[")) {
      at += 2;
      while (at < to && bytes[at] < '@') {
        at++;
      }
      at = Math.min(at + 1, to);
    }
    return at;
  }

  /** The first position in the range that holds no digit, or {@code to}. */
  public static int skipDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isDigit(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The value of a range of at most 18 digits. */
  public static long digits(byte[] bytes, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = value * 10 + (bytes[at] - '0');
    }
    return value;
  }

  /** Each byte of the range as a signed value. */
  public static short[] signedValues(byte[] bytes, int from, int count) {
    short[] values = new short[count];
    for (int i = 0; i < count; i++) {
      values[i] = bytes[from + i];
    }
    return values;
  }
}

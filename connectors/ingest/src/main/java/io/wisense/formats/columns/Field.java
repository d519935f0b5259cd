package io.wisense.formats.columns;

/**
 * A number, a time of day or a piece of text in a line.
 *
 * @param key the word that names it in the line, as in {@code rssi=-45} or in JSON, or empty
 * @param position its column, from 0. Empty cells count, and so does each value of a list
 * @param gap the marks between it and the field before, without spaces
 * @param number its value, in microseconds for a {@code CLOCK}; NaN for {@code TEXT}
 * @param text empty for a whole number in plain digits
 */
record Field(String key, int position, String gap, Kind kind, double number, String text) {
  enum Kind {
    WHOLE,
    DECIMAL,
    CLOCK,
    TEXT
  }

  boolean isNumber() {
    return kind == Kind.WHOLE || kind == Kind.DECIMAL;
  }

  /** True if it could be a CSI value, which has at most 16 bits. */
  boolean isValue() {
    return kind == Kind.WHOLE && number == (short) number;
  }

  String asText() {
    return text.isEmpty() ? Long.toString((long) number) : text;
  }
}

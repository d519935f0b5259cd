package io.wisense.evaluation.charts;

import io.wisense.Internal;
import org.jspecify.annotations.Nullable;

/** Numbers as reports show them. */
@Internal
public final class FigureText {
  private FigureText() {}

  public static double round(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Math.rint(value * scale) / scale + 0.0;
  }

  /** A share in percent, or null if it is a share of nothing. */
  public static @Nullable Double percent(long part, long whole) {
    return whole == 0 ? null : round(100.0 * part / whole, 2);
  }

  /** A whole number without its ".0"; a dash for null. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number && number == Math.rint(number)) {
      return Long.toString(number.longValue());
    }
    return value == null ? "–" : value.toString();
  }
}

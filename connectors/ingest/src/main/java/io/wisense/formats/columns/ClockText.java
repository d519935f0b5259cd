package io.wisense.formats.columns;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of day as scripts print them. */
final class ClockText {
  static final long DAY_US = 86_400_000_000L;

  /** A decimal comma counts only where it cannot be the end of a cell. */
  private static final String FRACTION =
      "(?:(?:[._:]|,(?=\\d+(?:[\\];\t\"]| \\D)))(?<fraction>\\d{1,9}))?";

  /** A date that does not begin with its year could be read two ways, so only its time is used. */
  static final Pattern FORM =
      Pattern.compile(
          "(?:(?<year>\\d{4})[-/.]?(?<month>\\d\\d?)[-/.]?(?<day>\\d\\d?)(?:[T_]| (?=\\d\\d?[:-]))"
              + "|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4} |(?=\\d\\d?:\\d\\d:))"
              + "(?<hour>\\d\\d?)[-:_]?(?<minute>\\d\\d)[-:_]?(?<second>\\d\\d)"
              + FRACTION
              + "(?: ?(?<half>[AP]M))?(?<zone>Z|[+-]\\d\\d:?\\d\\d)?(?!\\d|:[-\\d])");

  private ClockText() {}

  /**
   * Microseconds since 1970, or since midnight if there is no date; NaN if there is no such time. A
   * date without a zone is in this computer's.
   */
  static double microseconds(Matcher clock) {
    try {
      int hour = number(clock, "hour");
      if (clock.group("half") != null) {
        hour = hour % 12 + (clock.group("half").equals("PM") ? 12 : 0);
      }
      String fraction = requireNonNullElse(clock.group("fraction"), "") + "000000000";
      var time =
          LocalTime.of(
              hour,
              number(clock, "minute"),
              number(clock, "second"),
              Integer.parseInt(fraction, 0, 9, 10));
      if (clock.group("year") == null) {
        return time.toNanoOfDay() / 1e3;
      }
      String zone = clock.group("zone");
      return (double)
          ChronoUnit.MICROS.between(
              Instant.EPOCH,
              LocalDate.of(number(clock, "year"), number(clock, "month"), number(clock, "day"))
                  .atTime(time)
                  .atZone(zone == null ? ZoneId.systemDefault() : ZoneOffset.of(zone))
                  .toInstant());
    } catch (DateTimeException | ArithmeticException e) {
      return Double.NaN;
    }
  }

  private static int number(Matcher clock, String group) {
    return Integer.parseInt(clock.group(group));
  }
}

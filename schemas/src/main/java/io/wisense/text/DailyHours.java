package io.wisense.text;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The same hours of every day, by the clock on the wall.
 *
 * @param end the same as {@code start} for the whole day
 */
@Internal
public record DailyHours(LocalTime start, LocalTime end) implements Serializable {
  /** A facility's night, until it says otherwise. */
  public static final String USUAL_NIGHT = "22:00-07:00";

  private static final Pattern HOURS =
      Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)[-–]([01]?\\d|2[0-3]):([0-5]\\d)");

  /** Reads hours such as {@code 22:00-07:00}. An error calls them by the given name. */
  public static DailyHours parse(String name, String text) {
    Matcher times = HOURS.matcher(text);
    if (!times.matches()) {
      throw new IllegalArgumentException(
          "%s is '%s', but must be like %s".formatted(name, UserText.printable(text), USUAL_NIGHT));
    }
    return new DailyHours(time(times, 1), time(times, 3));
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return start + "-" + end;
  }

  public boolean contain(LocalTime time) {
    boolean begun = !time.isBefore(start);
    return end.isAfter(start) ? begun && time.isBefore(end) : begun || time.isBefore(end);
  }

  private static LocalTime time(Matcher times, int group) {
    return LocalTime.of(
        Integer.parseInt(times.group(group)), Integer.parseInt(times.group(group + 1)));
  }
}

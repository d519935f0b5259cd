package io.wisense.nights;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.text.DailyHours;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How nights are judged and how long they are kept. Values that make no sense throw an {@link
 * IllegalArgumentException}.
 *
 * @param notBackAfterMin how long a room may be empty at night; 0 for no limit
 */
@Internal
public record HistorySettings(
    NightClock clock, BaselineRule baseline, int notBackAfterMin, int keepDays) {
  /** Reads settings by the names of their flags. What is not given has its default. */
  public static HistorySettings of(Map<String, String> given) {
    Map<String, String> values = withDefaults(given);
    var baseline =
        new BaselineRule(
            (int) number(values, "baseline-nights", 1, 365),
            (int)
                number(values, "baseline-min-nights", 1, number(values, "baseline-nights", 1, 365)),
            number(values, "baseline-min-hours", 0, 24),
            number(values, "baseline-rise", 0.1, 40),
            (int) number(values, "baseline-rise-nights", 1, 30),
            number(values, "baseline-jump", number(values, "baseline-rise", 0.1, 40), 40));
    return new HistorySettings(
        clock(values),
        baseline,
        (int) number(values, "not-back-after", 0, 1440),
        (int) number(values, "keep-days", 1, 36_500));
  }

  /** Every setting by the name of its flag. */
  public static SortedMap<String, String> withDefaults(Map<String, String> given) {
    // Before an admission for COPD the rate rose by about 4 (Yáñez et al., Chest 142:1524).
    var values =
        new TreeMap<>(
            Map.of(
                "time-zone",
                ZoneId.systemDefault().getId(),
                "night-hours",
                DailyHours.USUAL_NIGHT,
                "baseline-nights",
                "14",
                "baseline-min-nights",
                "5",
                "baseline-min-hours",
                "2",
                "baseline-rise",
                "3",
                "baseline-rise-nights",
                "2",
                "baseline-jump",
                "4.5",
                "not-back-after",
                "0",
                "keep-days",
                "90"));
    values.putAll(given);
    return values;
  }

  private static NightClock clock(Map<String, String> values) {
    var night = DailyHours.parse("--night-hours", requireNonNull(values.get("night-hours")));
    String zone = requireNonNull(values.get("time-zone"));
    try {
      return new NightClock(ZoneId.of(zone), night.start(), night.end());
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "--time-zone is '" + zone + "', but must be a name like Europe/Berlin", e);
    }
  }

  private static double number(Map<String, String> values, String name, double least, double most) {
    double value = Double.parseDouble(requireNonNull(values.get(name)));
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "--%s is %s, but must be from %s to %s"
              .formatted(name, value, least, most)
              .replaceAll("\\.0\\b", ""));
    }
    return value;
  }
}

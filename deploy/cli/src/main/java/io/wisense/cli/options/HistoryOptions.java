package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.nights.HistorySettings;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The history's settings. The database keeps them, so a flag that is left out changes nothing. */
@Internal
public final class HistoryOptions {
  private final Map<String, String> given = new TreeMap<>();

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The facility's, such as Europe/Berlin. Until set: this machine's.")
  void timeZone(String value) {
    given.put("time-zone", value);
  }

  @Option(names = "--night-hours", paramLabel = "FROM-TO", description = "Until set: 22:00-07:00.")
  void nightHours(String value) {
    given.put("night-hours", value);
  }

  @Option(
      names = "--keep-days",
      paramLabel = "DAYS",
      description = "Delete what is older. Until set: 90.")
  void keepDays(int value) {
    given.put("keep-days", String.valueOf(value));
  }

  @Option(
      names = "--baseline-nights",
      paramLabel = "N",
      description = "The most earlier nights in a baseline. Until set: 14.")
  void baselineNights(int value) {
    given.put("baseline-nights", String.valueOf(value));
  }

  @Option(
      names = "--baseline-min-nights",
      paramLabel = "N",
      description = "The fewest earlier nights that make a baseline. Until set: 5.")
  void baselineMinNights(int value) {
    given.put("baseline-min-nights", String.valueOf(value));
  }

  @Option(
      names = "--baseline-min-hours",
      paramLabel = "HOURS",
      description = "The time with rates that a night needs to count. Until set: 2.")
  void baselineMinHours(double value) {
    given.put("baseline-min-hours", String.valueOf(value));
  }

  @Option(
      names = "--baseline-rise",
      paramLabel = "BPM",
      description = "A rise that raises BASELINE_RISE if it lasts. Until set: 3.")
  void baselineRise(double value) {
    given.put("baseline-rise", String.valueOf(value));
  }

  @Option(
      names = "--baseline-rise-nights",
      paramLabel = "N",
      description = "How many nights running that rise must last. Until set: 2.")
  void baselineRiseNights(int value) {
    given.put("baseline-rise-nights", String.valueOf(value));
  }

  @Option(
      names = "--baseline-jump",
      paramLabel = "BPM",
      description = "A rise that raises BASELINE_RISE in one night. Until set: 4.5.")
  void baselineJump(double value) {
    given.put("baseline-jump", String.valueOf(value));
  }

  @Option(
      names = "--not-back-after",
      paramLabel = "MINUTES",
      description =
          "Raise NOT_BACK for a room that is empty this long at night. Until set: 0, for never.")
  void notBackAfter(int value) {
    given.put("not-back-after", String.valueOf(value));
  }

  /** The flags that were given, checked as far as that can be done without the stored settings. */
  public Map<String, String> changes() {
    var lenient =
        new HashMap<>(
            Map.of(
                "baseline-nights",
                "365",
                "baseline-min-nights",
                "1",
                "baseline-rise",
                "0.1",
                "baseline-jump",
                "40"));
    lenient.putAll(given);
    try {
      HistorySettings.of(lenient);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
    return Map.copyOf(given);
  }
}

package io.wisense.cli.session;

import io.wisense.facility.Facility;
import io.wisense.history.HistoryWriter;
import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Option;
import io.wisense.job.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Gives an embedded job and its history the same time zone and night, however those were set. */
record FacilityClock(JobOptions options, Map<String, String> historySettings) {
  /** The job's options by the names of the history's flags. */
  static final Map<String, Option<?>> FLAGS =
      Map.of("time-zone", Options.TIME_ZONE, "night-hours", Options.NIGHT_HOURS);

  /** What a facility file says comes before the flags. */
  static FacilityClock of(JobOptions options, Map<String, String> flags, Facility facility) {
    var settings = new HashMap<>(flags);
    Optional.ofNullable(facility.timeZone()).ifPresent(zone -> settings.put("time-zone", zone));
    Optional.ofNullable(facility.nightHours())
        .ifPresent(hours -> settings.put("night-hours", hours));
    return new FacilityClock(options, settings);
  }

  /** The options, with what the flags say or else the history has kept from an earlier run. */
  JobOptions forJob(Path historyFile) {
    Map<String, String> settings = new HashMap<>(stored(historyFile));
    settings.putAll(historySettings);
    JobOptions all = options;
    for (var flag : FLAGS.entrySet()) {
      String value = settings.get(flag.getKey());
      all = value == null ? all : all.withDefault(flag.getValue(), value);
    }
    return all;
  }

  /** The flags, with what only the job's options say. */
  Map<String, String> forHistory() {
    var settings = new HashMap<>(historySettings);
    FLAGS.forEach(
        (flag, option) -> {
          if (options.has(option)) {
            settings.putIfAbsent(flag, options.get(option).toString());
          }
        });
    return settings;
  }

  private static Map<String, String> stored(Path historyFile) {
    if (historyFile.toFile().length() == 0) {
      return Map.of();
    }
    try {
      var database = new HistoryDatabase(DatabaseAddress.ofFile(historyFile));
      return new HistoryWriter(database, InstantSource.system(), warning -> {}).prepare(Map.of());
    } catch (IOException | RuntimeException e) {
      // A broken history must not stop monitoring. It says what is wrong when it starts.
      return Map.of();
    }
  }
}

package io.wisense.staff;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.care.MuteName;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Switches a device's alerts off and on in its settings. */
@Internal
public final class Mutes {
  /** Lets the job hear of a change before the first result that it applies to, as a replay will. */
  public static final Duration NOTICE = Duration.ofSeconds(2);

  private Mutes() {}

  /** Switches an alert off until a time or, for null, until it is switched on again. */
  public static void mute(AlertSettings settings, MuteName type, @Nullable Instant until) {
    unmute(settings, type);
    if (until == null) {
      settings.setMuted(
          Stream.concat(settings.getMuted().stream(), Stream.of(type.name())).sorted().toList());
    } else {
      Map<String, Instant> timed = timed(settings);
      timed.put(type.name(), until.truncatedTo(ChronoUnit.SECONDS));
      settings.setMutedUntil(timed);
    }
  }

  public static void unmute(AlertSettings settings, MuteName type) {
    settings.setMuted(
        settings.getMuted().stream().filter(name -> !name.equals(type.name())).toList());
    Map<String, Instant> timed = timed(settings);
    timed.remove(type.name());
    settings.setMutedUntil(timed.isEmpty() ? null : timed);
  }

  /** A copy of the mutes that have an end, without those that are over. */
  private static Map<String, Instant> timed(AlertSettings settings) {
    var timed =
        new TreeMap<>(requireNonNullElse(settings.getMutedUntil(), Map.<String, Instant>of()));
    timed.values().removeIf(until -> !until.isAfter(settings.getValidFrom()));
    return timed;
  }
}

package io.wisense.schemas.care;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.AlertSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * A device's settings over time, oldest first. Earlier ones are kept so that a backlog is judged as
 * it would have been live.
 */
@Internal
public record SettingsSchedule(List<AlertSettings> changes) {
  public static final SettingsSchedule NONE = new SettingsSchedule(List.of());

  private static final int MAX_CHANGES = 32;

  /** Settings that leave everything to the job's defaults. */
  public static AlertSettings defaultsFrom(String device, Instant time) {
    return AlertSettings.newBuilder().setDevice(device).setValidFrom(time).build();
  }

  /** The times at which new settings change something, earliest first. */
  public static SortedSet<Instant> turns(AlertSettings settings) {
    var turns = new TreeSet<Instant>();
    turns.addAll(requireNonNullElse(settings.getMutedUntil(), Map.<String, Instant>of()).values());
    turns.headSet(settings.getValidFrom()).clear();
    turns.add(settings.getValidFrom());
    if (settings.getEmptiedAt() != null) {
      turns.add(settings.getEmptiedAt());
    }
    return turns;
  }

  /** The new settings replace all that would have begun at or after their time. */
  public SettingsSchedule with(AlertSettings settings) {
    var next = new ArrayList<>(changes);
    next.removeIf(change -> !change.getValidFrom().isBefore(settings.getValidFrom()));
    next.add(settings);
    if (next.size() > MAX_CHANGES) {
      next.remove(0);
    }
    return new SettingsSchedule(next);
  }

  /** Drops what has no say from the given time on. */
  public SettingsSchedule from(Instant time) {
    int first = 0;
    while (first + 1 < changes.size() && !changes.get(first + 1).getValidFrom().isAfter(time)) {
      first++;
    }
    if (first < changes.size() && setsNothing(changes.get(first))) {
      first++;
    }
    return new SettingsSchedule(changes.subList(first, changes.size()));
  }

  /** Keeps only what begins after the given time. */
  public SettingsSchedule after(Instant time) {
    return new SettingsSchedule(
        changes.stream().filter(c -> c.getValidFrom().isAfter(time)).toList());
  }

  /** The settings that hold at a time, of those that are usable. */
  public Optional<AlertSettings> at(Instant time, Predicate<AlertSettings> usable) {
    return changes.stream()
        .filter(change -> !change.getValidFrom().isAfter(time) && usable.test(change))
        .reduce((earlier, later) -> later);
  }

  /** Whether the last word on the device is that it was retired, and that after the given time. */
  public boolean retiresAfter(Instant time) {
    AlertSettings last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
    return last != null
        && Boolean.TRUE.equals(last.getRetired())
        && last.getValidFrom().isAfter(time);
  }

  /** True if they leave everything to the defaults. */
  public static boolean setsNothing(AlertSettings settings) {
    return settings.equals(defaultsFrom(settings.getDevice(), settings.getValidFrom()));
  }
}

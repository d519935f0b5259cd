package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.Thresholds;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Heartbeat;
import io.wisense.wardview.Words;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each device's limits and mutes over time, worked out as the job does. */
final class LimitBook {
  /** As many as the job keeps. */
  private static final int CHANGES_KEPT = 32;

  /**
   * What holds for one device at one time.
   *
   * @param lowBpm null if it is the job's default, and the job has not told of that
   * @param own whether a rate limit differs from the default
   * @param staysInBed whether staff have said so of this bed
   */
  record Limits(
      @Nullable Integer lowBpm,
      @Nullable Integer highBpm,
      boolean own,
      List<Mute> mutes,
      boolean staysInBed) {}

  /** {@code untilMs} is null for a mute without an end. */
  record Mute(String type, String text, @Nullable Long untilMs) {}

  private final Map<String, NavigableMap<Instant, AlertSettings>> changes = new HashMap<>();
  private @Nullable Thresholds defaults;

  void add(Heartbeat heartbeat) {
    if (heartbeat.getRateLowBpm() != null && heartbeat.getRateHighBpm() != null) {
      AlertSettings limits =
          AlertSettings.newBuilder()
              .setDevice("")
              .setValidFrom(heartbeat.getTime())
              .setRateLowBpm(heartbeat.getRateLowBpm())
              .setRateHighBpm(heartbeat.getRateHighBpm())
              .build();
      defaults = applied(limits, Thresholds.DEFAULTS, heartbeat.getTime()).orElse(defaults);
    }
  }

  /** New settings replace all that would have begun at or after their time. */
  void add(AlertSettings settings) {
    NavigableMap<Instant, AlertSettings> own =
        changes.computeIfAbsent(settings.getDevice(), device -> new TreeMap<>());
    own.tailMap(settings.getValidFrom(), true).clear();
    own.put(settings.getValidFrom(), settings);
    if (own.size() > CHANGES_KEPT) {
      own.pollFirstEntry();
    }
  }

  void reset(String device) {
    changes.remove(device);
  }

  /** The newest settings that the job accepts, which may not have begun yet. */
  @Nullable AlertSettings newest(String device) {
    return settingsAt(device, Instant.MAX);
  }

  Limits at(String device, Instant time) {
    AlertSettings own = settingsAt(device, time);
    Integer defaultLowBpm = defaults == null ? null : defaults.rateLowBpm();
    Integer defaultHighBpm = defaults == null ? null : defaults.rateHighBpm();
    if (own == null) {
      return new Limits(defaultLowBpm, defaultHighBpm, false, List.of(), false);
    }
    Integer lowBpm = own.getRateLowBpm() == null ? defaultLowBpm : own.getRateLowBpm();
    Integer highBpm = own.getRateHighBpm() == null ? defaultHighBpm : own.getRateHighBpm();
    List<Mute> mutes =
        applied(own, base(), time).orElseThrow().muted().stream()
            .distinct()
            .map(
                type ->
                    new Mute(
                        type,
                        Words.muted(type),
                        own.getMuted().contains(type)
                            ? null
                            : requireNonNull(own.getMutedUntil().get(type)).toEpochMilli()))
            .toList();
    return new Limits(
        lowBpm,
        highBpm,
        !Objects.equals(lowBpm, defaultLowBpm) || !Objects.equals(highBpm, defaultHighBpm),
        mutes,
        Boolean.TRUE.equals(own.getStaysInBed()));
  }

  /** The job rejects settings that make no sense, and keeps the ones before. */
  private @Nullable AlertSettings settingsAt(String device, Instant time) {
    NavigableMap<Instant, AlertSettings> own = changes.get(device);
    return own == null
        ? null
        : own.headMap(time, true).descendingMap().values().stream()
            .filter(settings -> applied(settings, base(), time).isPresent())
            .findFirst()
            .orElse(null);
  }

  private Thresholds base() {
    return requireNonNullElse(defaults, Thresholds.DEFAULTS);
  }

  private static Optional<Thresholds> applied(AlertSettings settings, Thresholds to, Instant time) {
    try {
      return Optional.of(to.with(settings, time));
    } catch (IllegalArgumentException senseless) {
      return Optional.empty();
    }
  }
}

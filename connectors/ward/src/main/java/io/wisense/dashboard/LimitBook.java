package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.alerts.Thresholds;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.wardview.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a bed's settings come to, under the defaults that the job has told of. Thread-safe. */
final class LimitBook {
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

  private volatile @Nullable Thresholds defaults;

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

  /** The job rejects settings that make no sense, and keeps the ones before. */
  boolean isUsable(AlertSettings settings) {
    return applied(settings, base(), settings.getValidFrom()).isPresent();
  }

  Limits at(SettingsSchedule schedule, Instant time) {
    AlertSettings own = schedule.at(time, this::isUsable).orElse(null);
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

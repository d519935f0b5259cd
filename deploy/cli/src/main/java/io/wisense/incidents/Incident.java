package io.wisense.incidents;

import io.wisense.Internal;
import io.wisense.alerts.Occupant;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.staff.Verdict;
import io.wisense.tracker.Care;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An alert, and all but the signal that went into it. It names nobody.
 *
 * @param settings the bed's own limits and mutes over time
 * @param admitted the start of the stay, if there was one
 * @param zone the facility's
 * @param until the end of the time of which the signal was saved
 */
@Internal
public record Incident(
    Alert alert,
    @Nullable Verdict verdict,
    SettingsSchedule settings,
    @Nullable Instant admitted,
    ZoneId zone,
    Instant until) {
  /** A replay begins without what the job had learnt, so its alert can come a little earlier. */
  private static final Duration EARLIER = Duration.ofMinutes(2);

  public String bed() {
    return Alerts.bedOf(alert);
  }

  /** Of the alerts of a replay, the starts of those that are open around this one. */
  public List<Alert> raisedAround(List<Alert> replayed) {
    Set<String> over =
        replayed.stream()
            .filter(
                each ->
                    each.getStatus() == AlertStatus.CLEARED
                        && each.getTime().isBefore(alert.getTime().minus(EARLIER)))
            .map(Alert::getId)
            .collect(Collectors.toSet());
    return replayed.stream()
        .filter(each -> each.getStatus() == AlertStatus.RAISED && !over.contains(each.getId()))
        .toList();
  }

  /** The nearest of them that tells staff the same. */
  public Optional<Alert> sameIn(List<Alert> replayed) {
    return raisedAround(replayed).stream()
        .filter(each -> kind(each) == kind(alert))
        .min(Comparator.comparingLong(each -> Math.abs(laterS(each))));
  }

  /** By how much another alert comes after this one. */
  public long laterS(Alert other) {
    return Math.round(Duration.between(alert.getTime(), other.getTime()).toMillis() / 1000.0);
  }

  public static MuteName kind(Alert alert) {
    return MuteName.of(alert.getType(), alert.getPriority(), alert.getCause());
  }

  /** What staff had said by a time on Kafka's clock. */
  Occupant occupantAt(Instant time, int clockAheadS) {
    long emptiedMs =
        settings.changes().stream()
            .flatMap(change -> Stream.ofNullable(change.getEmptiedAt()))
            .filter(emptied -> !emptied.isAfter(time))
            .mapToLong(Instant::toEpochMilli)
            .max()
            .orElse(Care.NEVER);
    return new Occupant(
        admitted == null || admitted.isAfter(time) ? Care.NEVER : admitted.toEpochMilli(),
        emptiedMs,
        clockAheadS);
  }
}

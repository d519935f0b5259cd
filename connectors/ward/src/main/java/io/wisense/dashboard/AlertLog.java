package io.wisense.dashboard;

import io.wisense.consumers.Recordings;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One device's open episodes, and the last ones that ended. */
final class AlertLog {
  private static final int ENDED_KEPT = 50;
  private static final Duration RECENT = Duration.ofMinutes(15);

  /** An episode. {@code clearedMs} is null while it is open. */
  record Entry(
      AlertType type,
      Priority priority,
      long raisedMs,
      @Nullable Long clearedMs,
      long lastedS,
      @Nullable String reason,
      @Nullable String cause) {
    static Entry of(Alert raised, Instant until, @Nullable Alert cleared) {
      return new Entry(
          raised.getType(),
          raised.getPriority(),
          raised.getTime().toEpochMilli(),
          cleared == null ? null : until.toEpochMilli(),
          Math.max(0, Duration.between(raised.getTime(), until).toSeconds()),
          cleared == null ? null : cleared.getReason(),
          raised.getCause());
    }
  }

  private final Map<AlertType, Alert> raised = new EnumMap<>(AlertType.class);
  private final Deque<Entry> ended = new ArrayDeque<>();

  void add(Alert alert) {
    Alert start = raised.get(alert.getType());
    if (alert.getStatus() == AlertStatus.RAISED) {
      raised.put(alert.getType(), alert);
    } else if (start != null && start.getId().equals(alert.getId())) {
      raised.remove(alert.getType());
      ended.addFirst(Entry.of(start, alert.getTime(), alert));
      if (ended.size() > ENDED_KEPT) {
        ended.removeLast();
      }
    }
  }

  boolean awaitsClearing() {
    return raised.values().stream().anyMatch(alert -> alert.getOffsetS() == null);
  }

  /** Most urgent first. */
  List<Entry> open(@Nullable Respiration newest, Instant now) {
    return raised.values().stream()
        .filter(alert -> newest == null || !isOvertaken(alert, newest))
        .sorted(Comparator.comparing(Alert::getPriority))
        .map(alert -> Entry.of(alert, now, null))
        .toList();
  }

  /** The open ones, then the ended ones from the newest on. */
  List<Entry> all(@Nullable Respiration newest, Instant now) {
    return Stream.concat(open(newest, now).stream(), ended.stream()).toList();
  }

  /** The last breathing episode, if it has only just ended: nobody may have been looking. */
  @Nullable Entry recent(Instant now) {
    long sinceMs = now.minus(RECENT).toEpochMilli();
    return ended.stream()
        .filter(entry -> entry.priority() != Priority.LOW)
        .filter(entry -> entry.clearedMs() != null && entry.clearedMs() > sinceMs)
        .findFirst()
        .orElse(null);
  }

  /** Whether its last word is that it was taken out of service. */
  boolean isRetired() {
    return raised.isEmpty() && !ended.isEmpty() && "RETIRED".equals(ended.element().reason());
  }

  /**
   * The job takes some seconds to trust a device that is back, but its results are here already.
   */
  private static boolean isOvertaken(Alert alert, Respiration newest) {
    boolean back =
        alert.getType() == AlertType.DEVICE_OFFLINE
            && newest.getState() != State.OFFLINE
            && newest.getOffsetS() == null
            && newest.getTime().isAfter(alert.getTime());
    return back || Recordings.isLeftOver(alert, newest);
  }
}

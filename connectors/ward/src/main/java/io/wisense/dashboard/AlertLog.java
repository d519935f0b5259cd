package io.wisense.dashboard;

import io.wisense.consumers.Recordings;
import io.wisense.nights.Acknowledgement;
import io.wisense.reports.Words;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One device's open episodes, and the last ones that ended. */
final class AlertLog {
  private static final int ENDED_KEPT = 50;
  private static final Duration RECENT = Duration.ofMinutes(15);

  /** An episode. {@code clearedMs} and {@code ending} are null while it is open. */
  record Entry(
      String id,
      String text,
      @Nullable String ending,
      @Nullable Acknowledgement acknowledged,
      AlertType type,
      Priority priority,
      long raisedMs,
      @Nullable Long clearedMs,
      long lastedS,
      @Nullable String reason,
      @Nullable String cause) {
    static Entry of(
        Alert raised, Instant until, @Nullable Alert cleared, @Nullable Acknowledgement answer) {
      return new Entry(
          raised.getId(),
          Words.alert(raised.getType().name(), raised.getCause()),
          cleared == null ? null : Words.ending(cleared.getReason()),
          answer,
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
  private final Deque<Ended> ended = new ArrayDeque<>();

  /** Kept apart, so that no run of lesser alerts can push one out before it has been seen. */
  private final Deque<Ended> endedHigh = new ArrayDeque<>();

  private final Function<String, @Nullable Acknowledgement> answers;

  private record Ended(Alert raised, Alert cleared) {}

  /** {@code answers} gives an alert's acknowledgement by its id. */
  AlertLog(Function<String, @Nullable Acknowledgement> answers) {
    this.answers = answers;
  }

  void add(Alert alert) {
    Alert start = raised.get(alert.getType());
    if (alert.getStatus() == AlertStatus.RAISED) {
      raised.put(alert.getType(), alert);
    } else if (start != null && start.getId().equals(alert.getId())) {
      raised.remove(alert.getType());
      keep(ended, new Ended(start, alert));
      if (start.getPriority() == Priority.HIGH && start.getOffsetS() == null) {
        keep(endedHigh, new Ended(start, alert));
      }
    }
  }

  boolean awaitsAnything() {
    return raised.values().stream().anyMatch(alert -> alert.getOffsetS() == null)
        || !latched().isEmpty();
  }

  /** The live episodes of high priority that have ended, and that nobody has acknowledged. */
  List<Entry> latched() {
    return endedHigh.stream()
        .filter(episode -> answers.apply(episode.raised().getId()) == null)
        .map(this::entry)
        .toList();
  }

  /** Most urgent first. */
  List<Entry> open(@Nullable Respiration newest, Instant now) {
    return raised.values().stream()
        .filter(alert -> newest == null || !isOvertaken(alert, newest))
        .sorted(Comparator.comparing(Alert::getPriority))
        .map(alert -> Entry.of(alert, now, null, answers.apply(alert.getId())))
        .toList();
  }

  /** The open ones, then the ended ones from the newest on. */
  List<Entry> all(@Nullable Respiration newest, Instant now) {
    return Stream.concat(open(newest, now).stream(), ended.stream().map(this::entry)).toList();
  }

  /** The last breathing episode, if it has only just ended: nobody may have been looking. */
  @Nullable Entry recent(Instant now) {
    long sinceMs = now.minus(RECENT).toEpochMilli();
    return ended.stream()
        .filter(episode -> episode.raised().getPriority() != Priority.LOW)
        .filter(episode -> episode.cleared().getTime().toEpochMilli() > sinceMs)
        .findFirst()
        .map(this::entry)
        .orElse(null);
  }

  /** Whether its last word is that it was taken out of service. */
  boolean isRetired() {
    return raised.isEmpty()
        && !ended.isEmpty()
        && "RETIRED".equals(ended.element().cleared().getReason());
  }

  private Entry entry(Ended episode) {
    return Entry.of(
        episode.raised(),
        episode.cleared().getTime(),
        episode.cleared(),
        answers.apply(episode.raised().getId()));
  }

  private static void keep(Deque<Ended> newestFirst, Ended episode) {
    newestFirst.addFirst(episode);
    if (newestFirst.size() > ENDED_KEPT) {
      newestFirst.removeLast();
    }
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

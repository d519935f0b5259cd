package io.wisense.homeassistant;

import static java.util.Objects.requireNonNullElse;

import io.wisense.delivery.SkipLog;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The newest result and the open alerts of each live device. Thread-safe. */
final class BedBoard {
  /**
   * Half is for clocks, which the bridge lets differ by 5 s, and half for the way through the job.
   */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

  private static final class Entry {
    final Map<AlertType, Alert> raised = new EnumMap<>(AlertType.class);
    @Nullable Respiration newest;
    Instant heard = Instant.EPOCH;

    boolean isOfInterest() {
      return newest != null || !raised.isEmpty();
    }
  }

  private final Duration staleAfter;
  private final SkipLog skips;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Set<String> retired = new HashSet<>();

  BedBoard(Duration staleAfter, SkipLog skips) {
    this.staleAfter = staleAfter;
    this.skips = skips;
  }

  synchronized void add(Respiration result, Instant now) {
    if (result.getOffsetS() != null) {
      skips.note("Left out: results of replayed files", result.getDevice());
      return;
    }
    Entry entry = entries.computeIfAbsent(result.getDevice(), device -> new Entry());
    entry.newest = result;
    entry.heard = now;
    if (result.getState() == State.OFFLINE) {
      return;
    }
    retired.remove(result.getDevice());
    if (!isRecent(result, now)) {
      skips.note(
          "Left out: results that are not of the present. The job is catching up, or the bridge's clock differs from this one",
          result.getDevice());
    }
  }

  synchronized void add(Alert alert) {
    if (alert.getOffsetS() != null) {
      return;
    }
    Entry entry = entries.computeIfAbsent(alert.getDevice(), device -> new Entry());
    if (alert.getStatus() == AlertStatus.RAISED) {
      entry.raised.put(alert.getType(), alert);
      retired.remove(alert.getDevice());
      return;
    }
    entry.raised.values().removeIf(open -> open.getId().equals(alert.getId()));
    if ("RETIRED".equals(alert.getReason())) {
      retired.add(alert.getDevice());
    } else if ("RECOVERED".equals(alert.getReason())) {
      retired.remove(alert.getDevice());
    }
  }

  /** The beds that are in service, and of which there is a result or an open alert. */
  synchronized List<String> devices() {
    return entries.entrySet().stream()
        .filter(each -> each.getValue().isOfInterest() && !retired.contains(each.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  synchronized Set<String> retired() {
    return Set.copyOf(retired);
  }

  synchronized BedReadings state(String device, Instant now) {
    Entry entry = entries.getOrDefault(device, new Entry());
    Respiration newest = entry.newest;
    boolean current =
        newest != null && isWithin(staleAfter, entry.heard, now) && isRecent(newest, now);
    return new BedReadings(
        current ? newest : null,
        entry.raised.values().stream()
            .filter(alert -> newest == null || !isOvertaken(alert, newest))
            .map(Alert::getType)
            .collect(Collectors.toSet()));
  }

  /**
   * A job that works through a backlog writes fresh records about an old moment. Under a clock that
   * is ahead that could not be seen, so a result from the future is not believed either.
   */
  private boolean isRecent(Respiration result, Instant now) {
    Duration limit = staleAfter.plus(LONGEST_DELAY);
    Instant received = requireNonNullElse(result.getReceivedAt(), result.getTime());
    // Packets that waited for a bridge that was held up are received late, but keep their time.
    return isWithin(limit, received, now) && !result.getTime().plus(limit).isBefore(now);
  }

  private static boolean isWithin(Duration limit, Instant time, Instant now) {
    return Duration.between(time, now).abs().compareTo(limit) <= 0;
  }

  /** A device that sends is online, even if the job never clears its alert. */
  private static boolean isOvertaken(Alert alert, Respiration newest) {
    return alert.getType() == AlertType.DEVICE_OFFLINE
        && newest.getState() != State.OFFLINE
        && newest.getTime().isAfter(alert.getTime());
  }
}

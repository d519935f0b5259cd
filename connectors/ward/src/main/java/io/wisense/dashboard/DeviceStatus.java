package io.wisense.dashboard;

import static java.util.Objects.requireNonNull;

import io.wisense.minutes.PlacementCheck;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.UserText;
import io.wisense.wardview.BedView;
import io.wisense.wardview.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the page keeps beside a {@link BedView}: its recent past, and how current it is. */
final class DeviceStatus {
  /** A job that works through a backlog writes fresh records about an old moment. */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(25);

  private static final Duration GONE_AFTER = Duration.ofDays(1);
  private static final Duration RECENT = Duration.ofMinutes(15);

  record Detail(
      RecentHistory.Series waveform,
      RecentHistory.Series rates,
      List<AlertEntry> alerts,
      List<LimitChange> limits,
      PlacementCheck.@Nullable Verdict placement,
      List<ReceiverShares.Row> receivers,
      List<LogEntry> notes) {}

  /** The limits and mutes from a time on. */
  record LimitChange(long fromMs, LimitBook.Limits limits) {}

  private final BedView bed;
  private final Duration staleAfter;
  private final RecentHistory history = new RecentHistory();
  private final PlacementCheck placement = new PlacementCheck();
  private final ReceiverShares shares = new ReceiverShares();

  DeviceStatus(BedView bed, Duration staleAfter) {
    this.bed = bed;
    this.staleAfter = staleAfter;
  }

  void add(Respiration result) {
    history.add(result);
    placement.add(result);
    shares.add(result);
  }

  boolean isRecording() {
    Respiration newest = bed.newest();
    return newest != null && newest.getOffsetS() != null;
  }

  boolean isGone(Instant now) {
    Instant limit = now.minus(GONE_AFTER);
    return heard().isBefore(limit)
        && bed.alerted().isBefore(limit)
        && bed.uncleared().stream().noneMatch(open -> open.raised().getOffsetS() == null)
        && bed.latched().isEmpty()
        && bed.advisories().stream().noneMatch(open -> open.getOffsetS() == null);
  }

  /** {@code shown} is false for the times that are erased, or were an earlier occupant's. */
  DeviceTile tile(String name, DeviceTile.Placement place, Predicate<Instant> shown, Instant now) {
    Respiration newest = bed.newest();
    Duration age = Duration.between(heard(), now);
    // OFFLINE is sent once, and holds until the next result.
    boolean current =
        newest != null && (newest.getState() == State.OFFLINE || age.compareTo(staleAfter) <= 0);
    Instant present = present(now);
    return new DeviceTile(
        name,
        UserText.printable(name),
        newest != null && current ? DeviceTile.Reading.of(newest) : null,
        newest == null ? null : Math.max(0, age.toSeconds()),
        isRecording(),
        history.trend(shown),
        AlertEntry.of(bed.open(), present),
        recent(present),
        AlertEntry.of(bed.latched(), present),
        bed.advisories().stream()
            .map(
                open ->
                    new DeviceTile.OpenAdvisory(
                        open.getType(), Words.advisory(open), open.getTime().toEpochMilli()))
            .toList(),
        place);
  }

  Detail detail(
      Instant now,
      Function<Instant, LimitBook.Limits> limitsAt,
      Predicate<Instant> shown,
      List<LogEntry> notes) {
    RecentHistory.Series rates = history.rates(shown);
    var changes = new ArrayList<LimitChange>();
    for (long step = rates.values().size() - 1L; step >= 0; step--) {
      long timeMs = rates.endMs() - step * rates.stepMs();
      LimitBook.Limits limits = limitsAt.apply(Instant.ofEpochMilli(timeMs));
      if (shown.test(Instant.ofEpochMilli(timeMs))
          && (changes.isEmpty() || !changes.get(changes.size() - 1).limits().equals(limits))) {
        changes.add(new LimitChange(timeMs, limits));
      }
    }
    Respiration newest = bed.newest();
    return new Detail(
        history.waveform(shown),
        rates,
        AlertEntry.of(
            Stream.concat(bed.open().stream(), bed.ended().stream()).toList(), present(now)),
        changes,
        placement.verdict().orElse(null),
        newest == null ? List.of() : shares.rows(newest),
        notes);
  }

  /** The last breathing episode, if it has only just ended: nobody may have been looking. */
  private @Nullable AlertEntry recent(Instant now) {
    long sinceMs = now.minus(RECENT).toEpochMilli();
    return AlertEntry.of(bed.ended(), now).stream()
        .filter(
            entry ->
                entry.priority() != Priority.LOW && requireNonNull(entry.clearedMs()) > sinceMs)
        .findFirst()
        .orElse(null);
  }

  private Instant heard() {
    Respiration newest = bed.newest();
    if (newest == null || newest.getReceivedAt() == null || isRecording()) {
      return bed.arrived();
    }
    // Packets that waited for a bridge that was held up are received late, but keep their time.
    Instant sensed = Collections.min(List.of(newest.getReceivedAt(), newest.getTime()));
    return sensed.plus(LONGEST_DELAY).plus(staleAfter).isBefore(bed.arrived())
        ? sensed
        : bed.arrived();
  }

  /** A file has a time of its own, which stops at its end. */
  private Instant present(Instant now) {
    Respiration newest = bed.newest();
    return newest != null && newest.getOffsetS() != null ? newest.getTime() : now;
  }
}

package io.wisense.homeassistant;

import static java.util.Objects.requireNonNullElse;

import io.wisense.delivery.SkipLog;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.wardview.BedView;
import io.wisense.wardview.WardView;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The live beds of a {@link WardView}, as Home Assistant is told of them. Thread-safe. */
final class BedBoard {
  /**
   * Half is for clocks, which the bridge lets differ by 5 s, and half for the way through the job.
   */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

  private final Duration staleAfter;
  private final SkipLog skips;
  private final WardView ward = new WardView();

  BedBoard(Duration staleAfter, SkipLog skips) {
    this.staleAfter = staleAfter;
    this.skips = skips;
  }

  void add(Respiration result, Instant now) {
    if (result.getOffsetS() != null) {
      skips.note("Left out: results of replayed files", result.getDevice());
      return;
    }
    ward.add(result, now);
    if (result.getState() != State.OFFLINE && !isRecent(result, now)) {
      skips.note(
          "Left out: results that are not of the present. The job is catching up, or the bridge's clock differs from this one",
          result.getDevice());
    }
  }

  void add(Alert alert) {
    if (alert.getOffsetS() == null && !Alerts.isDrill(alert)) {
      ward.add(alert);
    }
  }

  /** The beds that are in service, and of which there is a result or an open alert. */
  Map<String, BedView> beds(Instant now) {
    Map<String, BedView> beds = ward.shown(now);
    beds.values()
        .removeIf(
            bed ->
                bed.isRetired()
                    || bed.isUnassigned()
                    || (bed.newest() == null && bed.open().isEmpty()));
    return beds;
  }

  /** Those that were beds, and no longer are. */
  Set<String> retired() {
    Set<String> receivers = ward.bedsByReceiver().keySet();
    return ward.live().entrySet().stream()
        .filter(
            named ->
                named.getValue().isRetired()
                    || named.getValue().isUnassigned()
                    || receivers.contains(named.getKey()))
        .filter(named -> named.getValue().open().isEmpty())
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  BedReadings state(BedView bed, Instant now) {
    Respiration newest = bed.newest();
    boolean current =
        newest != null && isWithin(staleAfter, bed.arrived(), now) && isRecent(newest, now);
    return new BedReadings(
        current ? newest : null,
        bed.open().stream().map(alert -> alert.raised().getType()).collect(Collectors.toSet()));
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
}

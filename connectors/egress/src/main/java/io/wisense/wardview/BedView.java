package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.consumers.Recordings;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.staff.BedRegister;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the job has said of one bed, or of one file that was replayed. Thread-safe. */
@Internal
public final class BedView {
  private static final int ENDED_KEPT = 50;

  /** A bed has one alert of each type at a time, and each of its receivers has its own. */
  private record Slot(String device, AlertType type) {}

  private record Ended(Alert raised, Alert cleared) {}

  private final ActionBook actions;
  private final BedRegister register;
  private final BiPredicate<String, Instant> mayShow;
  private final Map<Slot, Alert> raised = new LinkedHashMap<>();
  private final Deque<Ended> ended = new ArrayDeque<>();

  /** Kept apart, so that no run of lesser alerts can push one out before it has been seen. */
  private final Deque<Ended> endedHigh = new ArrayDeque<>();

  private final Map<String, Advisory> advisories = new TreeMap<>();
  private @Nullable Respiration newest;
  private Instant arrived = Instant.EPOCH;
  private Instant alerted = Instant.EPOCH;
  private boolean lastWordIsRetired;

  BedView(ActionBook actions, BedRegister register, BiPredicate<String, Instant> mayShow) {
    this.actions = actions;
    this.register = register;
    this.mayShow = mayShow;
  }

  synchronized void add(Respiration result, Instant now) {
    newest = result;
    arrived = now;
  }

  synchronized void add(Alert alert) {
    var slot = new Slot(alert.getDevice(), alert.getType());
    Alert start = raised.get(slot);
    alerted = alert.getTime();
    lastWordIsRetired =
        Alerts.isDrill(alert) ? lastWordIsRetired : "RETIRED".equals(alert.getReason());
    if (alert.getStatus() == AlertStatus.RAISED) {
      raised.put(slot, alert);
    } else if (start != null && start.getId().equals(alert.getId())) {
      raised.remove(slot);
      keep(ended, new Ended(start, alert));
      if (start.getPriority() == Priority.HIGH) {
        keep(endedHigh, new Ended(start, alert));
      }
    }
  }

  synchronized void add(Advisory advisory) {
    if (advisory.getStatus() == AlertStatus.RAISED) {
      advisories.put(advisory.getType(), advisory);
    } else {
      advisories.values().removeIf(open -> open.getId().equals(advisory.getId()));
    }
  }

  public synchronized @Nullable Respiration newest() {
    return newest;
  }

  /** When the newest result came. */
  public synchronized Instant arrived() {
    return arrived;
  }

  /** The time in its newest alert. */
  public synchronized Instant alerted() {
    return alerted;
  }

  /** The open alerts to show, most urgent first. */
  public synchronized List<WardAlert> open() {
    return uncleared().stream().filter(alert -> !isOvertaken(alert.raised())).toList();
  }

  /** The same with those that newer results have overtaken, and that the job has yet to clear. */
  public synchronized List<WardAlert> uncleared() {
    return raised.values().stream()
        .sorted(Comparator.comparing(Alert::getPriority).thenComparing(Alert::getType))
        .map(alert -> WardAlert.of(alert, null, actions))
        .toList();
  }

  /** The last alerts that have ended, newest first. None is of an earlier occupant, or erased. */
  public synchronized List<WardAlert> ended() {
    return shown(ended, mayShow).toList();
  }

  /**
   * Those that have ended, and still wait for staff. One from while the bed was free may be its new
   * occupant's.
   */
  public synchronized List<WardAlert> latched() {
    return shown(
            endedHigh,
            (bed, time) ->
                mayShow.test(bed, time)
                    || (!time.isBefore(register.freedAt(bed)) && !actions.isErased(bed, time)))
        .filter(WardAlert::awaitsAnswer)
        .toList();
  }

  /** All that wait for staff. */
  public synchronized List<WardAlert> unanswered() {
    return Stream.concat(uncleared().stream().filter(WardAlert::awaitsAnswer), latched().stream())
        .toList();
  }

  public synchronized List<Advisory> advisories() {
    return advisories.values().stream()
        .filter(open -> open.getOffsetS() != null || mayShow.test(open.getDevice(), open.getTime()))
        .toList();
  }

  /** True if DEVICE_OFFLINE is open, and no receiver gives it results. */
  public synchronized boolean isOffline() {
    return raised.values().stream()
        .anyMatch(
            alert ->
                alert.getType() == AlertType.DEVICE_OFFLINE
                    && !Alerts.isDrill(alert)
                    && (alert.getBed() == null || !sends()));
  }

  /** True from when it was taken out of service until it sends again. */
  public synchronized boolean isRetired() {
    return lastWordIsRetired && raised.isEmpty() && !sends();
  }

  /** True for a board that the facility has put into no bed. */
  public synchronized boolean isUnassigned() {
    return newest != null && newest.getUnassigned();
  }

  private boolean sends() {
    return newest != null && newest.getState() != State.OFFLINE;
  }

  private Stream<WardAlert> shown(Deque<Ended> episodes, BiPredicate<String, Instant> kept) {
    return episodes.stream()
        .filter(
            each ->
                each.raised().getOffsetS() != null
                    || kept.test(Alerts.bedOf(each.raised()), each.raised().getTime()))
        .map(each -> WardAlert.of(each.raised(), each.cleared(), actions));
  }

  /**
   * The job takes some seconds to trust a device that is back, but its results are here already.
   * And nothing will clear the alert of a file that the device has since left.
   */
  private boolean isOvertaken(Alert alert) {
    if (newest == null) {
      return false;
    }
    boolean back =
        alert.getType() == AlertType.DEVICE_OFFLINE
            && alert.getBed() == null
            && sends()
            && newest.getOffsetS() == null
            && newest.getTime().isAfter(alert.getTime());
    return back || Recordings.isLeftOver(alert, newest);
  }

  private static void keep(Deque<Ended> newestFirst, Ended episode) {
    newestFirst.addFirst(episode);
    if (newestFirst.size() > ENDED_KEPT) {
      newestFirst.removeLast();
    }
  }
}

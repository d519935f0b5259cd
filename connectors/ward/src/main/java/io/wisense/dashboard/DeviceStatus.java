package io.wisense.dashboard;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The recent past of one device, and how current it is. */
final class DeviceStatus {
  /** A job that works through a backlog writes fresh records about an old moment. */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(25);

  private static final Duration GONE_AFTER = Duration.ofDays(1);

  record Detail(
      RecentHistory.Series waveform, RecentHistory.Series rates, List<AlertLog.Entry> alerts) {}

  private final Duration staleAfter;
  private final RecentHistory history = new RecentHistory();
  private final AlertLog log = new AlertLog();
  private @Nullable Respiration newest;
  private Instant heard = Instant.EPOCH;
  private Instant alerted = Instant.EPOCH;

  DeviceStatus(Duration staleAfter) {
    this.staleAfter = staleAfter;
  }

  void add(Respiration result, Instant arrived) {
    newest = result;
    Instant sensed = result.getReceivedAt();
    boolean delayed =
        sensed != null
            && result.getOffsetS() == null
            && sensed.plus(LONGEST_DELAY).plus(staleAfter).isBefore(arrived);
    heard = sensed != null && delayed ? sensed : arrived;
    history.add(result);
  }

  void add(Alert alert) {
    log.add(alert);
    alerted = alert.getTime();
  }

  Instant heard() {
    return heard;
  }

  /** A retired device has no tile, until it sends again. */
  boolean isInService() {
    return !log.isRetired() || (newest != null && newest.getState() != State.OFFLINE);
  }

  boolean isGone(Instant now) {
    Instant limit = now.minus(GONE_AFTER);
    return heard.isBefore(limit) && alerted.isBefore(limit) && !log.awaitsClearing();
  }

  DeviceTile tile(String name, Instant now) {
    Duration age = Duration.between(heard, now);
    // OFFLINE is sent once, and holds until the next result.
    boolean current =
        newest != null && (newest.getState() == State.OFFLINE || age.compareTo(staleAfter) <= 0);
    Instant present = present(now);
    return new DeviceTile(
        name,
        UserText.printable(name),
        newest != null && current ? DeviceTile.Reading.of(newest) : null,
        newest == null ? null : Math.max(0, age.toSeconds()),
        newest != null && newest.getOffsetS() != null,
        history.trend(),
        log.open(newest, present),
        log.recent(present));
  }

  Detail detail(Instant now) {
    return new Detail(history.waveform(), history.rates(), log.all(newest, present(now)));
  }

  /** A file has a time of its own, which stops at its end. */
  private Instant present(Instant now) {
    return newest != null && newest.getOffsetS() != null ? newest.getTime() : now;
  }
}

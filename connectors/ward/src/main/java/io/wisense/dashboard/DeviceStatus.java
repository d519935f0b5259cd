package io.wisense.dashboard;

import io.wisense.minutes.PlacementCheck;
import io.wisense.nights.Acknowledgement;
import io.wisense.reports.Words;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.UserText;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recent past of one device, and how current it is. */
final class DeviceStatus {
  /** A job that works through a backlog writes fresh records about an old moment. */
  private static final Duration LONGEST_DELAY = Duration.ofSeconds(25);

  private static final Duration GONE_AFTER = Duration.ofDays(1);

  record Detail(
      RecentHistory.Series waveform,
      RecentHistory.Series rates,
      List<AlertLog.Entry> alerts,
      List<LimitChange> limits,
      PlacementCheck.@Nullable Verdict placement) {}

  /** The limits and mutes from a time on. */
  record LimitChange(long fromMs, LimitBook.Limits limits) {}

  private final Duration staleAfter;
  private final RecentHistory history = new RecentHistory();
  private final PlacementCheck placement = new PlacementCheck();
  private final AlertLog log;
  private final Map<String, Advisory> advisories = new TreeMap<>();
  private @Nullable Respiration newest;
  private Instant heard = Instant.EPOCH;
  private Instant alerted = Instant.EPOCH;

  DeviceStatus(Duration staleAfter, Function<String, @Nullable Acknowledgement> answers) {
    log = new AlertLog(answers);
    this.staleAfter = staleAfter;
  }

  void add(Respiration result, Instant arrived) {
    newest = result;
    // Packets that waited for a bridge that was held up are received late, but keep their time.
    Instant sensed =
        result.getReceivedAt() == null
            ? null
            : Collections.min(List.of(result.getReceivedAt(), result.getTime()));
    boolean delayed =
        sensed != null
            && result.getOffsetS() == null
            && sensed.plus(LONGEST_DELAY).plus(staleAfter).isBefore(arrived);
    heard = sensed != null && delayed ? sensed : arrived;
    history.add(result);
    placement.add(result);
  }

  void add(Alert alert) {
    log.add(alert);
    alerted = alert.getTime();
  }

  void add(Advisory advisory) {
    if (advisory.getStatus() == AlertStatus.RAISED) {
      advisories.put(advisory.getType(), advisory);
    } else {
      advisories.values().removeIf(open -> open.getId().equals(advisory.getId()));
    }
  }

  boolean isRecording() {
    return newest != null && newest.getOffsetS() != null;
  }

  Instant heard() {
    return heard;
  }

  /** A retired device has no tile, until it sends again. */
  boolean isInService() {
    return !log.isRetired()
        || !log.latched().isEmpty()
        || (newest != null && newest.getState() != State.OFFLINE);
  }

  boolean isGone(Instant now) {
    Instant limit = now.minus(GONE_AFTER);
    return heard.isBefore(limit)
        && alerted.isBefore(limit)
        && !log.awaitsAnything()
        && advisories.values().stream().noneMatch(open -> open.getOffsetS() == null);
  }

  DeviceTile tile(String name, DeviceTile.Placement bed, Instant now) {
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
        isRecording(),
        history.trend(),
        log.open(newest, present),
        log.recent(present),
        log.latched(),
        advisories.values().stream()
            .map(
                open ->
                    new DeviceTile.OpenAdvisory(
                        open.getType(), Words.advisory(open), open.getTime().toEpochMilli()))
            .toList(),
        bed);
  }

  Detail detail(Instant now, Function<Instant, LimitBook.Limits> limitsAt) {
    RecentHistory.Series rates = history.rates();
    var changes = new ArrayList<LimitChange>();
    for (long step = rates.values().size() - 1L; step >= 0; step--) {
      long timeMs = rates.endMs() - step * rates.stepMs();
      LimitBook.Limits limits = limitsAt.apply(Instant.ofEpochMilli(timeMs));
      if (changes.isEmpty() || !changes.get(changes.size() - 1).limits().equals(limits)) {
        changes.add(new LimitChange(timeMs, limits));
      }
    }
    return new Detail(
        history.waveform(),
        rates,
        log.all(newest, present(now)),
        changes,
        placement.verdict().orElse(null));
  }

  /** Every episode that a screen may show. */
  List<AlertLog.Entry> episodes(Instant now) {
    return Stream.concat(log.all(null, now).stream(), log.latched().stream()).toList();
  }

  /** A file has a time of its own, which stops at its end. */
  private Instant present(Instant now) {
    return newest != null && newest.getOffsetS() != null ? newest.getTime() : now;
  }
}

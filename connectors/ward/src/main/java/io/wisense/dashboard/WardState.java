package io.wisense.dashboard;

import io.wisense.consumers.LiveAndFiles;
import io.wisense.consumers.OutputListener;
import io.wisense.nights.Acknowledgement;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.staff.BedRegister;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the topics have said about every device. Thread-safe. */
final class WardState implements OutputListener {
  private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

  /** Thirty days of a dozen a day in each of 500 beds. */
  private static final int ANSWERS_KEPT = 200_000;

  record View(long nowMs, FeedState feed, List<DeviceTile> devices) {}

  private final InstantSource clock;

  private final Consumer<String> warnings;
  private final LiveAndFiles<DeviceStatus> devices;
  private final Map<String, Acknowledgement> answers = new LinkedHashMap<>();
  private BedRegister beds = new BedRegister();
  private LimitBook limits = new LimitBook();
  private FeedState feed = FeedState.LOADING;
  private Instant nextSweep = Instant.MIN;

  WardState(InstantSource clock, Duration staleAfter, Consumer<String> warnings) {
    this.clock = clock;
    devices =
        new LiveAndFiles<>(() -> new DeviceStatus(staleAfter, answers::get), DeviceStatus::heard);
    this.warnings = warnings;
  }

  @Override
  public synchronized void result(Respiration result, Instant written) {
    // Once caught up, arrival times results better than the broker's clock, which may differ.
    devices
        .of(result.getDevice(), result.getOffsetS())
        .add(result, feed == FeedState.LOADING ? written : clock.instant());
  }

  @Override
  public synchronized void alert(Alert alert) {
    devices.of(alert.getDevice(), alert.getOffsetS()).add(alert);
  }

  @Override
  public synchronized void advisory(Advisory advisory) {
    devices.of(advisory.getDevice(), advisory.getOffsetS()).add(advisory);
  }

  /** The first to acknowledge an alert is the one who is shown. */
  synchronized void action(StaffAction action) {
    if (ActionKind.ACKNOWLEDGE.is(action) && action.getAlertId() != null) {
      answers.putIfAbsent(
          action.getAlertId(),
          new Acknowledgement(
              UserText.printable(action.getUser()), action.getTime().toEpochMilli()));
      if (answers.size() > ANSWERS_KEPT) {
        answers.remove(answers.keySet().iterator().next());
      }
    }
  }

  synchronized void changeLimits(Consumer<LimitBook> change) {
    change.accept(limits);
  }

  synchronized @Nullable AlertSettings newestSettings(String device) {
    return limits.newest(device);
  }

  synchronized BedRegister beds() {
    return beds;
  }

  @Override
  public void warning(String text) {
    warnings.accept(text);
  }

  /** Forgets everything, before the topics are read again. */
  synchronized void reload(BedRegister fresh) {
    devices.removeIf(device -> true);
    answers.clear();
    beds = fresh;
    limits = new LimitBook();
    feed = FeedState.LOADING;
  }

  synchronized void setFeed(FeedState feed) {
    this.feed = feed;
    Instant now = clock.instant();
    if (now.isAfter(nextSweep)) {
      devices.removeIf(device -> device.isGone(now));
      nextSweep = now.plus(SWEEP_INTERVAL);
    }
  }

  /** Has no tiles while loading, when an alert may have been read but not yet its end. */
  synchronized View view() {
    Instant now = clock.instant();
    List<DeviceTile> tiles =
        feed == FeedState.LOADING
            ? List.of()
            : shown(now).entrySet().stream()
                .map(
                    named ->
                        named.getValue().tile(named.getKey(), placement(named.getKey(), now), now))
                .toList();
    return new View(now.toEpochMilli(), feed, tiles);
  }

  synchronized Optional<DeviceStatus.Detail> detail(String name) {
    Instant now = clock.instant();
    return Optional.ofNullable(devices.shown(now).get(name))
        .map(device -> device.detail(now, time -> limits.at(name, time)));
  }

  /** The episodes of a live device that has a tile. Empty if there is no such device. */
  synchronized Optional<List<AlertLog.Entry>> episodes(String name) {
    Instant now = clock.instant();
    return Optional.ofNullable(shown(now).get(name))
        .filter(device -> feed != FeedState.LOADING && !device.isRecording())
        .map(device -> device.episodes(now));
  }

  /** A bed that somebody is in has a tile, whatever has become of its sensor. */
  private Map<String, DeviceStatus> shown(Instant now) {
    Set<String> occupied = Set.copyOf(beds.occupied(now));
    occupied.forEach(device -> devices.of(device, null));
    Map<String, DeviceStatus> shown = devices.shown(now);
    shown
        .entrySet()
        .removeIf(named -> !named.getValue().isInService() && !occupied.contains(named.getKey()));
    return shown;
  }

  private DeviceTile.Placement placement(String name, Instant now) {
    return new DeviceTile.Placement(
        beds.stayAt(name, now).map(Stay::getLabel).map(UserText::printable).orElse(null),
        beds.ward(name).map(UserText::printable).orElse(null),
        limits.at(name, now));
  }
}

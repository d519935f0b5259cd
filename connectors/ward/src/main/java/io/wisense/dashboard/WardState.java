package io.wisense.dashboard;

import io.wisense.consumers.OutputListener;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.SettingsSchedule;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import io.wisense.wardview.BedView;
import io.wisense.wardview.WardAlert;
import io.wisense.wardview.WardView;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the topics have said about every device. Thread-safe. */
final class WardState implements OutputListener {
  private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

  /** A board that was tried out and taken away again is no longer listed after this. */
  private static final Duration UNASSIGNED_LISTED = Duration.ofMinutes(10);

  /** {@code unassigned} are the boards that send, and are in none of the facility's beds. */
  record View(long nowMs, FeedState feed, List<DeviceTile> devices, List<String> unassigned) {}

  private final InstantSource clock;

  private final Consumer<String> warnings;
  private final Duration staleAfter;
  private final Map<BedView, DeviceStatus> statuses = new HashMap<>();
  private WardView ward = new WardView();
  private final LimitBook limits = new LimitBook();
  private FeedState feed = FeedState.LOADING;
  private Instant nextSweep = Instant.MIN;

  WardState(InstantSource clock, Duration staleAfter, Consumer<String> warnings) {
    this.clock = clock;
    this.staleAfter = staleAfter;
    this.warnings = warnings;
  }

  @Override
  public synchronized void result(Respiration result, Instant written) {
    // Once caught up, arrival times results better than the broker's clock, which may differ.
    statusOf(ward.add(result, feed == FeedState.LOADING ? written : clock.instant())).add(result);
  }

  @Override
  public synchronized void alert(Alert alert) {
    ward.add(alert);
  }

  @Override
  public synchronized void advisory(Advisory advisory) {
    ward.add(advisory);
  }

  synchronized void action(StaffAction action) {
    ward.actions().add(action);
  }

  LimitBook limits() {
    return limits;
  }

  synchronized WardView ward() {
    return ward;
  }

  synchronized BedRegister beds() {
    return ward.register();
  }

  @Override
  public void warning(String text) {
    warnings.accept(text);
  }

  /** Forgets everything, before the topics are read again. */
  synchronized void reload(WardView fresh) {
    ward = fresh;
    statuses.clear();
    feed = FeedState.LOADING;
  }

  synchronized void setFeed(FeedState feed) {
    this.feed = feed;
    Instant now = clock.instant();
    if (now.isAfter(nextSweep)) {
      ward.forget(bed -> statusOf(bed).isGone(now));
      statuses.values().removeIf(status -> status.isGone(now));
      nextSweep = now.plus(SWEEP_INTERVAL);
    }
  }

  /** Has no tiles while loading, when an alert may have been read but not yet its end. */
  synchronized View view() {
    Instant now = clock.instant();
    List<DeviceTile> tiles = new ArrayList<>();
    List<String> unassigned = new ArrayList<>();
    (feed == FeedState.LOADING ? Map.<String, BedView>of() : ward.shown(now))
        .forEach(
            (name, bed) -> {
              if (!bed.isUnassigned()) {
                tiles.add(
                    statusOf(bed).tile(name, placement(name, now), shownTimes(name, bed), now));
              } else if (bed.arrived().plus(UNASSIGNED_LISTED).isAfter(now)) {
                unassigned.add(UserText.printable(name));
              }
            });
    Collections.sort(unassigned);
    return new View(now.toEpochMilli(), feed, tiles, unassigned);
  }

  synchronized Optional<DeviceStatus.Detail> detail(String name) {
    Instant now = clock.instant();
    SettingsSchedule settings = ward.register().settings(name);
    return Optional.ofNullable(ward.shown(now).get(name))
        .map(
            bed ->
                statusOf(bed)
                    .detail(
                        now,
                        time -> limits.at(settings, time),
                        shownTimes(name, bed),
                        ward.notes(name).stream().map(LogEntry::of).toList()));
  }

  /** Every alert that a screen may show of a live bed. Empty if there is no such bed. */
  synchronized Optional<List<WardAlert>> alerts(String name) {
    return Optional.ofNullable(ward.shown(clock.instant()).get(name))
        .filter(bed -> feed != FeedState.LOADING && !statusOf(bed).isRecording())
        .map(
            bed ->
                Stream.of(bed.uncleared(), bed.ended(), bed.latched())
                    .flatMap(List::stream)
                    .distinct()
                    .toList());
  }

  private Predicate<Instant> shownTimes(String name, BedView bed) {
    return statusOf(bed).isRecording() ? time -> true : ward.shownTimes(name);
  }

  private DeviceStatus statusOf(BedView bed) {
    return statuses.computeIfAbsent(bed, unseen -> new DeviceStatus(bed, staleAfter));
  }

  private DeviceTile.Placement placement(String name, Instant now) {
    BedRegister beds = ward.register();
    Optional<Bed> bed = beds.bed(name);
    return new DeviceTile.Placement(
        beds.stayAt(name, now).map(Stay::getLabel).map(UserText::printable).orElse(null),
        beds.ward(name).map(UserText::printable).orElse(null),
        beds.stayAt(name, now).map(Stay::getId).orElse(""),
        ward.notes(name).size(),
        limits.at(beds.settings(name), now),
        bed.map(Bed::getRoom).map(UserText::printable).orElse(null),
        bed.filter(Bed::getWardFromFile).isPresent(),
        bed.filter(each -> each.getAlsoClaimedBy() != null)
            .map(
                each ->
                    UserText.printable(each.getDescribedBy() + " and " + each.getAlsoClaimedBy()))
            .orElse(null));
  }
}

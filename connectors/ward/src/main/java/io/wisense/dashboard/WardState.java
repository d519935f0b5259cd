package io.wisense.dashboard;

import io.wisense.consumers.LiveAndFiles;
import io.wisense.consumers.OutputListener;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What the output topics have said about every device. Thread-safe. */
final class WardState implements OutputListener {
  private static final Duration SWEEP_INTERVAL = Duration.ofMinutes(1);

  record View(long nowMs, FeedState feed, List<DeviceTile> devices) {}

  private final InstantSource clock;

  private final Consumer<String> warnings;
  private final LiveAndFiles<DeviceStatus> devices;
  private FeedState feed = FeedState.LOADING;
  private Instant nextSweep = Instant.MIN;

  WardState(InstantSource clock, Duration staleAfter, Consumer<String> warnings) {
    this.clock = clock;
    devices = new LiveAndFiles<>(() -> new DeviceStatus(staleAfter), DeviceStatus::heard);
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
  public void warning(String text) {
    warnings.accept(text);
  }

  /** Forgets everything, before the topics are read again. */
  synchronized void reload() {
    devices.removeIf(device -> true);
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
            : devices.shown(now).entrySet().stream()
                .filter(named -> named.getValue().isInService())
                .map(named -> named.getValue().tile(named.getKey(), now))
                .toList();
    return new View(now.toEpochMilli(), feed, tiles);
  }

  synchronized Optional<DeviceStatus.Detail> detail(String name) {
    return Optional.ofNullable(devices.shown(clock.instant()).get(name))
        .map(device -> device.detail(clock.instant()));
  }
}

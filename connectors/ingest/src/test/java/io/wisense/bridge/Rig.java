package io.wisense.bridge;

import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A running bridge, and all that came out of it. */
final class Rig implements AutoCloseable {
  final List<CsiBatch> batches = new CopyOnWriteArrayList<>();
  final List<String> notices = new CopyOnWriteArrayList<>();
  final Bridge bridge;

  Rig(BridgeSettings settings, SourceOptions options, String... sources) throws IOException {
    bridge =
        Bridge.start(
            Stream.of(sources).map(source -> SourceSpec.parse(source, options)).toList(),
            settings,
            batches::add,
            notices::add);
  }

  Rig(String... sources) throws IOException {
    this(BridgeSettings.DEFAULTS, SourceOptions.DEFAULTS, sources);
  }

  static BridgeSettings recordingInto(Path folder) {
    return new BridgeSettings(1 << 24, 10, folder, null);
  }

  static void until(Callable<Boolean> condition) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .until(condition);
  }

  void awaitPackets(long count) {
    until(() -> bridge.tally().packets() >= count);
  }

  void awaitNotice(String part) {
    until(() -> notices.stream().anyMatch(notice -> notice.contains(part)));
  }

  /** Stops the bridge, and returns how many packets of each device it delivered. */
  Map<String, Integer> stop() {
    bridge.stop();
    return batches.stream()
        .collect(
            Collectors.groupingBy(
                CsiBatch::getDevice, Collectors.summingInt(batch -> batch.getOffsetsUs().size())));
  }

  Capture capture() {
    return new Capture(batches, bridge.tally());
  }

  @Override
  public void close() {
    bridge.stop();
  }
}

package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.formats.Mac;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BridgeTest {
  @TempDir private Path folder;
  private final List<CsiBatch> delivered = new CopyOnWriteArrayList<>();
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final CountDownLatch sinkIsBack = new CountDownLatch(1);

  @Test
  void aBadFileFailsTheRunButNotItsNeighbours() throws Exception {
    try (var rig =
        new Rig(file("good", 0, 3), file("empty", 0, 0), "bed-2=" + file("other", 0, 2))) {
      assertThatThrownBy(rig.bridge::await).hasMessageContaining("empty.csv: no usable CSI record");
      assertThat(rig.stop()).containsOnly(entry("good", 150), entry("bed-2", 100));
      assertThat(rig.batches).filteredOn(CsiBatch::getLast).hasSize(2);
    }
  }

  @Test
  void aFileWaitsForAStalledSinkAndLosesNothing() throws Exception {
    try (Bridge bridge = startStalled(file("night", 0, 200))) {
      Rig.until(() -> notices.stream().anyMatch(notice -> notice.contains("takes no records")));
      assertThat(bridge.progress()).isLessThan(0.5);
      sinkIsBack.countDown();
      bridge.await();

      assertThat(new Capture(delivered, bridge.tally()).content())
          .isEqualTo(Capture.of(lines(0, 200)).content());
    }
  }

  @Test
  void pastItsBufferALiveSourceDropsWholeBatchesAndSaysHowMany() throws Exception {
    int port = FreePorts.next();
    try (Bridge bridge = startStalled("udp://127.0.0.1:" + port);
        var board = new UdpBoard(port)) {
      for (int second = 1; second <= 20; second++) {
        long packets = 50L * second;
        board.send(Capture.text(lines(second, second + 1)));
        Rig.until(() -> bridge.tally().packets() == packets);
      }
      Rig.until(() -> notices.stream().anyMatch(notice -> notice.contains("packets dropped")));
      sinkIsBack.countDown();
      bridge.stop();

      assertThat(delivered)
          .hasSizeBetween(5, 8)
          .allMatch(batch -> batch.getOffsetsUs().size() == 50);
      assertThat(bridge.summary().get(0))
          .contains((1000 - 50 * delivered.size()) + " of the accepted dropped");
    }
  }

  @Test
  void aSinkThatFailsEndsTheBridgeWithItsMessage() throws Exception {
    BatchSink refusing =
        batch -> {
          throw new IOException("not allowed");
        };
    try (Bridge bridge =
        Bridge.start(
            List.of(SourceSpec.file(Path.of(file("night", 0, 3)))),
            BridgeSettings.DEFAULTS,
            refusing,
            notices::add)) {
      assertThatThrownBy(bridge::await).hasMessage("not allowed");
    }
  }

  @Test
  void aPacedReplayHoldsEachSecondBackAndStopsAtOnce() throws Exception {
    try (var rig =
        new Rig(
            BridgeSettings.DEFAULTS,
            SourceOptions.DEFAULTS.reading(Mac.NONE, true),
            file("night", 0, 600))) {
      Rig.until(() -> rig.batches.size() >= 3);
      assertThat(Instant.now()).isAfterOrEqualTo(rig.batches.get(0).getOrigin().plusSeconds(3));
      rig.stop();

      assertThat(rig.batches).hasSizeLessThan(300).last().matches(CsiBatch::getLast);
    }
  }

  @Test
  void aFeedMayBeginInThePastAndClosesItsLastSecondByItself() throws Exception {
    Instant start = Instant.now().minusSeconds(30).truncatedTo(ChronoUnit.MILLIS);
    try (var rig = new Rig()) {
      LineFeed feed = rig.bridge.feed("bed-1");
      for (long us = 0; us < 30_000_000; us += 20_000) {
        feed.write(Firmware.legacy(us), start.plus(us, ChronoUnit.MICROS));
      }
      Rig.until(() -> rig.batches.size() == 30);

      assertThat(rig.batches)
          .allMatch(batch -> batch.getOrigin().equals(start) && !batch.getReplay());
      assertThatThrownBy(() -> rig.bridge.feed("bed-1")).hasMessageContaining("bed-1");
    }
  }

  @Test
  void countersAreServedToPrometheus() throws Exception {
    var address = new InetSocketAddress("127.0.0.1", FreePorts.next());
    int port = FreePorts.next();
    String source = "udp://127.0.0.1:" + port;
    try (var rig =
            new Rig(
                new BridgeSettings(1 << 20, 10, null, address), SourceOptions.DEFAULTS, source);
        var board = new UdpBoard(port)) {
      board.send("CSI_DATA,1\n" + Capture.text(lines(0, 1)));
      Rig.until(() -> rig.batches.size() == 1);

      try (InputStream page =
          URI.create("http://127.0.0.1:" + address.getPort() + "/metrics").toURL().openStream()) {
        String metrics = new String(page.readAllBytes(), UTF_8);
        Promises.assertKept("bridge-metrics", Promises.metrics(metrics.lines()));
        assertThat(metrics)
            .contains(
                "wisense_bridge_accepted_total{source=\"" + source + "\"} 50",
                "wisense_bridge_rejected_total{reason=\"cut_short\",source=\"" + source + "\"} 1",
                "wisense_bridge_devices 1");
      }
    }
  }

  private Bridge startStalled(String source) throws IOException {
    BatchSink stalled =
        batch -> {
          sinkIsBack.await();
          delivered.add(batch);
        };
    return Bridge.start(
        List.of(SourceSpec.parse(source, SourceOptions.DEFAULTS)),
        new BridgeSettings(50_000, 10, null, null),
        stalled,
        notices::add);
  }

  private String file(String name, int fromS, int toS) throws IOException {
    return Files.write(folder.resolve(name + ".csv"), lines(fromS, toS)).toString();
  }
}

package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wisense.bridge.delivery.SpoolSettings;
import io.wisense.bridge.recording.RecordingLimits;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  @TempDir private Path folder;
  private final List<CsiBatch> delivered = new CopyOnWriteArrayList<>();
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final CountDownLatch kafkaIsBack = new CountDownLatch(1);
  private final int port = FreePorts.next();

  /** Like Kafka's producer, it takes batches long before they have arrived anywhere. */
  private final BatchSink unconfirming =
      new BatchSink() {
        @Override
        public void send(CsiBatch batch) {}

        @Override
        public void flush() throws InterruptedException {
          kafkaIsBack.await();
        }
      };

  SpoolTest() throws IOException {}

  @Test
  void whatAKillLeavesIsSentInOrderByTheNextBridgeAndThenDeleted() throws Exception {
    Path afterKill = killedAfter(60);

    start(afterKill, 1 << 20, delivered::add).stop();

    assertThat(delivered).map(CsiBatch::getSequence).isEqualTo(sequences(60));
    assertThat(delivered).allMatch(batch -> batch.getOffsetsUs().size() == 50);
    assertThat(files(afterKill)).isEmpty();
  }

  @Test
  void aDamagedFileCostsOnlyItsOwnBatchesAndIsNamed() throws Exception {
    Path afterKill = killedAfter(60);
    List<Path> files = files(afterKill);
    Files.writeString(files.get(0), "rubbish");
    try (var last = new RandomAccessFile(files.get(files.size() - 1).toFile(), "rw")) {
      last.setLength(last.length() - 100);
    }

    start(afterKill, 1 << 20, delivered::add).stop();

    assertThat(delivered).map(CsiBatch::getSequence).isSorted().contains(30L).endsWith(58L);
    assertThat(notices).anyMatch(line -> line.contains(files.get(0) + " is damaged"));
    assertThat(notices).anyMatch(line -> line.endsWith("LOST: 50 packets of bed."));
  }

  @Test
  void aFileWithoutAListOfContentsIsStillNamedIfItIsCutShort() throws Exception {
    Path afterKill = killedAfter(5);
    Path file = files(afterKill).get(0);
    Files.delete(Path.of(file + ".contents"));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 100));

    start(afterKill, 1 << 20, delivered::add).stop();

    assertThat(notices)
        .anyMatch(
            line -> line.endsWith("first 200 packets are sent. LOST: whatever followed them."));
  }

  @Test
  void aFullSpoolKeepsToItsSizeCountsWhatItDropsAndLosesNothingAtAStop() throws Exception {
    Bridge bridge = start(folder, 100_000, unconfirming);
    send(bridge, 60);
    assertThat(files(folder).stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(80_000L, 105_000L);
    assertThatIOException()
        .isThrownBy(() -> start(folder, 100_000, unconfirming))
        .withMessageContaining("in use by another wisense");
    bridge.stop();
    bridge.await();

    start(folder, 100_000, delivered::add).stop();

    assertThat(bridge.tally().dropped()).isPositive();
    assertThat(delivered.stream().mapToLong(batch -> batch.getOffsetsUs().size()).sum())
        .isEqualTo(bridge.tally().accepted() - bridge.tally().dropped());
  }

  @Test
  void aDiskThatFailsDoesNotStopTheData() throws Exception {
    Path spool = folder.resolve("spool");
    try (Bridge bridge = start(spool, 1 << 20, delivered::add)) {
      Files.move(spool, folder.resolve("gone"));
      send(bridge, 5);
    }

    assertThat(delivered).map(CsiBatch::getSequence).startsWith(0L, 1L, 2L, 3L, 4L);
    assertThat(notices).filteredOn(line -> line.contains("cannot be written")).hasSize(1);
  }

  /** A copy of the spool of a running bridge, which is what a kill would leave. */
  private Path killedAfter(int seconds) throws Exception {
    Path spool = folder.resolve("spool");
    Path copy = Files.createDirectory(folder.resolve("copy"));
    try (Bridge bridge = start(spool, 1 << 20, unconfirming)) {
      send(bridge, seconds);
      for (Path file : files(spool)) {
        Files.copy(file, copy.resolve(file.getFileName()));
        Files.copy(Path.of(file + ".contents"), copy.resolve(file.getFileName() + ".contents"));
      }
      kafkaIsBack.countDown();
    }
    return copy;
  }

  /** Sends whole seconds, and a few packets more that close the last. */
  private void send(Bridge bridge, int seconds) throws IOException {
    try (var board = new UdpBoard(port)) {
      for (int second = 0; second < seconds; second++) {
        long packets = 50L * (second + 1);
        board.send(Capture.text(lines(second, second + 1)));
        Rig.until(() -> bridge.tally().packets() == packets);
      }
      board.send(Capture.text(lines(seconds, seconds + 0.04)));
      Rig.until(() -> bridge.tally().accepted() == 50L * seconds + 2);
    }
  }

  private Bridge start(Path spool, long maxBytes, BatchSink sink) throws IOException {
    return Bridge.start(
        List.of(SourceSpec.parse("bed=udp://127.0.0.1:" + port, SourceOptions.DEFAULTS)),
        new BridgeSettings(
            1 << 20, 10, null, null, RecordingLimits.NONE, new SpoolSettings(spool, maxBytes)),
        sink,
        notices::add);
  }

  private static List<Long> sequences(int count) {
    return LongStream.range(0, count).boxed().toList();
  }

  private static List<Path> files(Path spool) throws IOException {
    try (Stream<Path> files = Files.list(spool)) {
      return files.filter(file -> file.toString().endsWith(".spool")).sorted().toList();
    }
  }
}

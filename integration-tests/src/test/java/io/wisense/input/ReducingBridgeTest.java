package io.wisense.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.CommandRun;
import io.wisense.batches.CsiBatches;
import io.wisense.bridge.BatchSink;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.CaptureReader;
import io.wisense.bridge.LineFeed;
import io.wisense.bridge.delivery.SpoolSettings;
import io.wisense.bridge.recording.RecordingLimits;
import io.wisense.schemas.CsiBatch;
import io.wisense.signal.Profile;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bridge with the job's cleaning in it. */
class ReducingBridgeTest {
  private static final SourceOptions REDUCING = SourceOptions.DEFAULTS.with(BatchReducer::new);

  @TempDir private Path folder;

  private final List<CsiBatch> delivered = new CopyOnWriteArrayList<>();

  /** A sink that cannot be opened. */
  private final BatchSink kafkaAway =
      new BatchSink() {
        @Override
        public void open() throws IOException {
          throw new IOException("away");
        }

        @Override
        public void send(CsiBatch batch) {}
      };

  @Test
  void spoolHoldsSamplesWhileTheRecordingKeepsEveryPacket() throws Exception {
    Path spool = folder.resolve("spool");
    long accepted;
    try (Bridge bridge = Bridge.start(List.of(), settings(folder, spool), kafkaAway, line -> {})) {
      feed(bridge.feed("bed", REDUCING), 25);
      bridge.stop();
      accepted = bridge.tally().accepted();
    }
    try (Stream<Path> files = Files.list(spool)) {
      assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(20_000L, 40_000L);
    }

    Bridge.start(List.of(), settings(null, spool), delivered::add, line -> {}).stop();

    List<CsiBatch> recorded = new ArrayList<>();
    try (var reader = CaptureReader.open(SourceSpec.file(folder.resolve("bed.wisense")))) {
      reader.forEachRemaining(recorded::add);
    }
    assertThat(recorded.stream().mapToLong(batch -> batch.getOffsetsUs().size()).sum())
        .isEqualTo(accepted);
    assertThat(delivered.stream().mapToLong(CsiBatches::packets).sum()).isEqualTo(accepted);
    assertThat(rates(delivered)).hasSize(25).isEqualTo(rates(recorded)).last().isNotNull();
  }

  @Test
  void analyzePrintsTheSameAlertsAsWithoutReducing() throws IOException {
    String capture = folder.resolve("bed.csv").toString();
    Scene scene = Scene.of(1, 10, Episode.breathing(15, 45), Episode.of(Activity.PAUSE, 40));
    Files.write(
        Path.of(capture),
        packets(scene.withLink(50, false), 85).map(SimulatedPacket::firmwareLine).toList());

    CommandRun raw = CommandRun.of("analyze", capture, "--alerts", "--format=jsonl");
    CommandRun reduced =
        CommandRun.of("analyze", capture, "--alerts", "--format=jsonl", "--reduce");

    assertThat(undated(reduced.out())).contains("BREATHING_STOPPED").isEqualTo(undated(raw.out()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "run"})
  void paperProfileWithReduceIsWrongUsage(String command) throws IOException {
    Path capture = Files.writeString(folder.resolve("bed.csv"), "");

    CommandRun run = CommandRun.of(command, capture.toString(), "--reduce", "--profile=paper");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot go with --reduce");
  }

  /** A file without dates is dated from the time of reading, and so are its alerts' ids. */
  private static String undated(String jsonLines) {
    return jsonLines.replaceAll("\"(time|id)\":\"[^\"]*\"", "");
  }

  private static BridgeSettings settings(Path recordings, Path spool) {
    return new BridgeSettings(
        1 << 24, 10, recordings, null, RecordingLimits.NONE, new SpoolSettings(spool, 1 << 24));
  }

  /** Whole seconds, and a few packets more that close the last. */
  private static void feed(LineFeed feed, int seconds) throws InterruptedException {
    Instant start = Instant.now().minusSeconds(seconds);
    for (var packet : packets(Scene.of(1, 10, Episode.breathing(15, 60)), seconds + 0.1).toList()) {
      feed.write(packet.firmwareLine(), start.plus(packet.offsetUs(), ChronoUnit.MICROS));
    }
  }

  private static Stream<SimulatedPacket> packets(Scene scene, double seconds) {
    return Stream.generate(new Simulation(scene)::next)
        .takeWhile(packet -> packet.offsetUs() < seconds * 1e6);
  }

  private static List<Double> rates(List<CsiBatch> batches) throws UnusableBatchException {
    var chain = new Chain(Profile.DEFAULT);
    List<Double> rates = new ArrayList<>();
    for (CsiBatch batch : batches) {
      chain.accept(batch, result -> rates.add(result.getRateBpm()));
    }
    return rates;
  }
}

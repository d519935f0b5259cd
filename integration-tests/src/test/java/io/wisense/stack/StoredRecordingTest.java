package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.CaptureReader;
import io.wisense.bridge.LineFeed;
import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Simulation;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every version's recordings open in this build. Each holds 20 s of breathing at 18 bpm. */
class StoredRecordingTest {
  @BeforeAll
  static void renewIfAsked() throws Exception {
    if (!Fixtures.renewing()) {
      return;
    }
    Path folder = StoredNight.FIXTURES.currentWithout("recordings").resolve("recordings");
    var settings = new BridgeSettings(1 << 24, 1, folder, null);
    var room = new Simulation(Scene.of(3, 15, Episode.breathing(18, 60)).withLink(15, false));
    try (var bridge = Bridge.start(List.of(), settings, batch -> {}, notice -> {})) {
      LineFeed feed = bridge.feed("c6 bed");
      for (var packet = room.next(); packet.offsetUs() < 20_000_000; packet = room.next()) {
        feed.write(packet.firmwareLine(), Input.ORIGIN.plus(packet.offsetUs(), ChronoUnit.MICROS));
      }
    }
  }

  static List<Path> recordings() throws IOException {
    List<Path> recordings = new ArrayList<>();
    for (Path version : StoredNight.versions()) {
      try (Stream<Path> files = Files.list(version.resolve("recordings"))) {
        files.forEach(recordings::add);
      }
    }
    return recordings;
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void recordingGivesEveryPacketAndItsRate(Path file) throws Exception {
    List<CsiBatch> batches = new ArrayList<>();

    try (var reader = CaptureReader.open(SourceSpec.file(file))) {
      reader.forEachRemaining(batches::add);
      assertThat(reader.tally().accepted()).isEqualTo(288);
      assertThat(reader.tally().rejected()).isZero();
    }

    assertThat(batches.get(0).getDevice()).isIn("c6 bed", "frames");
    String arrivalUs = Files.readAllLines(file).get(0).split(",", 3)[1];
    assertThat(batches.get(0).getOrigin().toEpochMilli())
        .isEqualTo(Long.parseLong(arrivalUs) / 1000);
    assertThat(Input.undisturbed(batches).get(19).getRateBpm()).isCloseTo(18, within(0.5));
  }
}

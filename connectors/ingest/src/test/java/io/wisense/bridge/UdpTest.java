package io.wisense.bridge;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.MqttAccess;
import io.wisense.sources.SourceOptions;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UdpTest {
  private static final int[] VALUES = Firmware.buffer(128, Firmware.LEGACY);

  private int port;
  private String source;
  private UdpBoard board;

  @BeforeEach
  void choosePort() throws IOException {
    port = FreePorts.next();
    board = new UdpBoard(port);
    source = "udp://127.0.0.1:" + port;
  }

  @AfterEach
  void closeBoard() {
    board.close();
  }

  @Test
  void framesAndTextShareAPortAndStoppingFlushesThem() throws IOException {
    try (var rig = new Rig(source)) {
      for (int i = 0; i < 20; i++) {
        board.send(Firmware.ruView(1, VALUES));
        board.send(Firmware.ruView(2, VALUES));
        board.send(Firmware.legacy(20_000L * i));
      }

      assertThat(rig.stop())
          .containsOnly(entry("node-1", 20), entry("node-2", 20), entry("127.0.0.1", 20));
      assertThat(rig.batches).noneMatch(CsiBatch::getLast);
    }
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.0/8, 1", "127.0.0.1, 1", "127.0.0.2, 0", "::1, 0", "10.0.0.0/8, 0"})
  void onlyAllowedSendersAreRead(String allowed, int accepted) throws IOException {
    var options =
        new SourceOptions(1, Mac.NONE, false, List.of(allowed), Map.of(), MqttAccess.ANONYMOUS);
    try (var rig = new Rig(BridgeSettings.DEFAULTS, options, source)) {
      board.send(Firmware.legacy(1));
      rig.stop();

      assertThat(rig.bridge.tally().accepted()).isEqualTo(accepted);
      assertThat(rig.bridge.tally().count(Reason.SENDER_NOT_ALLOWED)).isEqualTo(1 - accepted);
    }
  }

  @Test
  void devicesPastTheLimitAreRefusedWithTheCure() throws IOException {
    try (var rig =
        new Rig(new BridgeSettings(1 << 20, 2, null, null), SourceOptions.DEFAULTS, source)) {
      for (int node = 1; node <= 5; node++) {
        board.send(Firmware.ruView(node, VALUES));
      }
      rig.awaitNotice("--max-devices");

      assertThat(rig.stop()).containsOnlyKeys("node-1", "node-2");
      assertThat(rig.bridge.tally().count(Reason.TOO_MANY_DEVICES)).isEqualTo(3);
    }
  }

  @Test
  void oneNodeIdOnTwoPortsIsTwoDevices() throws IOException {
    int otherPort = FreePorts.next();
    try (var rig = new Rig(source, "udp://127.0.0.1:" + otherPort);
        var other = new UdpBoard(otherPort)) {
      board.send(Firmware.ruView(1, VALUES));
      rig.awaitPackets(1);
      other.send(Firmware.ruView(1, VALUES));
      rig.awaitPackets(2);

      assertThat(rig.stop()).containsOnlyKeys("node-1", "node-1@udp://127.0.0.1:" + otherPort);
    }
  }

  @Test
  void framesWithoutAClockReplayWithTheTimesOfTheirArrival(@TempDir Path folder)
      throws IOException {
    try (var rig = new Rig(Rig.recordingInto(folder), SourceOptions.DEFAULTS, "bed=" + source)) {
      for (int i = 1; i <= 40; i++) {
        board.send(Firmware.ruView(7, VALUES));
        rig.awaitPackets(i);
      }
      rig.stop();
      Capture replay = Capture.of(folder.resolve("bed.wisense"));

      assertThat(replay.offsetsUs()).hasSize(40).containsAll(rig.capture().offsetsUs());
      assertThat(replay.batches()).extracting(CsiBatch::getDevice).containsOnly("bed");
    }
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (var first = new Rig(source)) {
      assertThatThrownBy(() -> new Rig(source))
          .hasMessageStartingWith(source + ": cannot listen there");
      assertThat(first.stop()).isEmpty();
    }
  }

  @Test
  void aSenderWithNoUsableRecordIsRecorded(@TempDir Path folder) throws IOException {
    try (var rig = new Rig(Rig.recordingInto(folder), SourceOptions.DEFAULTS, source)) {
      board.send("CSI_DATA,7,1a");
      rig.stop();

      assertThat(folder.resolve("127.0.0.1.wisense")).content().contains(",text,CSI_DATA,7,1a");
    }
  }
}

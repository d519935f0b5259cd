package io.wisense.bridge;

import static io.wisense.bridge.Capture.lines;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Reason;
import io.wisense.sources.SourceOptions;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The board is a pseudo-terminal whose other end is socat's standard input. */
class SerialTest {
  @TempDir private Path folder;
  private Process board;

  @AfterEach
  void unplug() throws InterruptedException {
    if (board != null) {
      board.destroy();
      board.waitFor();
    }
  }

  @Test
  void aBoardIsReadAgainAfterUnpluggingAndItsRecordingReplaysAlike() throws Exception {
    plugIn();
    try (var rig = new Rig(Rig.recordingInto(folder), SourceOptions.DEFAULTS, source())) {
      print(Capture.text(lines(50, 53)) + "CSI_DATA,7,1a:00");
      rig.awaitPackets(150);
      unplug();
      rig.awaitNotice("connection lost");
      plugIn();
      rig.awaitNotice("connected");
      print(Capture.text(lines(1, 4)));
      rig.awaitPackets(300);

      assertThat(rig.stop()).containsOnlyKeys("ttyBED");
      assertThat(rig.bridge.tally().clockRestarts()).isOne();
      Capture replay = Capture.of(folder.resolve("ttyBED.wisense"));
      assertThat(replay.offsetsUs()).hasSize(300).containsAll(rig.capture().offsetsUs());
      assertThat(rig.capture().offsetsUs())
          .hasSize(300 - (int) rig.bridge.tally().count(Reason.LATE));
    }
  }

  @Test
  void noiseWithoutRecordsPointsToTheBaudRate() throws Exception {
    plugIn();
    try (var rig = new Rig(source())) {
      print("\u00f8\u0080x\u00fe\n".repeat(400));
      rig.awaitNotice("no usable CSI record");

      assertThat(rig.notices)
          .containsExactly(
              source()
                  + ": 2 kB in 5 s but no usable CSI record. The baud rate is probably not 921600; try --baud 115200 or 2000000. If it is right, check that the sender is on.");
    }
  }

  @Test
  void aMissingPortFailsAloneButNotAmongOthers() throws Exception {
    assertThatThrownBy(() -> new Rig(source())).hasMessageStartingWith(source() + ": no such port");

    try (var rig = new Rig("bed=" + source(), "udp://127.0.0.1:" + FreePorts.next())) {
      plugIn();
      rig.awaitNotice("connected");
      print(Capture.text(lines(0, 1)));
      rig.awaitPackets(50);

      assertThat(rig.stop()).containsOnly(entry("bed", 50));
    }
  }

  private String source() {
    return "serial:" + folder.resolve("ttyBED");
  }

  private void plugIn() throws IOException {
    Path port = folder.resolve("ttyBED");
    board =
        new ProcessBuilder(
                Prerequisites.program("socat").toString(),
                "-u",
                "STDIN",
                "pty,raw,echo=0,link=" + port)
            .start();
    Rig.until(() -> Files.exists(port));
  }

  private void print(String text) throws IOException {
    board.getOutputStream().write(text.getBytes(ISO_8859_1));
    board.getOutputStream().flush();
  }
}

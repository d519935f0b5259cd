package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wisense.formats.Firmware;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real ser2net with the shipped configuration. The board is a pseudo-terminal fed by socat. */
class SerialServerTest {
  @TempDir private Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stopAll() throws InterruptedException {
    for (Process process : started) {
      process.destroy();
      process.waitFor();
    }
  }

  @Test
  void aBoardIsReadThroughSer2netAndAgainAfterItRestarts() throws Exception {
    int port = FreePorts.next();
    Process board = start("socat", "-u", "STDIN", "pty,raw,echo=0,link=" + folder.resolve("tty"));
    Rig.until(() -> Files.exists(folder.resolve("tty")));
    Path configuration =
        Files.writeString(
            folder.resolve("ser2net.yaml"),
            Files.readString(Prerequisites.root().resolve("deploy/ser2net.yaml"))
                .replace("3001", "" + port)
                .replace("/dev/ttyUSB0", folder.resolve("tty").toString()));
    String[] arguments = {
      "-n", "-u", "-c", configuration.toString(), "-P", folder.resolve("pid").toString()
    };
    var clockUs = new AtomicLong();
    try (var rig = new Rig("bed=tcp://127.0.0.1:" + port, "udp://127.0.0.1:" + FreePorts.next())) {
      for (int round = 1; round <= 2; round++) {
        Process server = start("ser2net", arguments);
        long wanted = rig.bridge.tally().packets() + 50;
        Rig.until(
            () -> {
              board
                  .getOutputStream()
                  .write((Firmware.legacy(clockUs.addAndGet(20_000)) + "\n").getBytes(US_ASCII));
              board.getOutputStream().flush();
              Thread.sleep(15);
              return rig.bridge.tally().packets() >= wanted;
            });
        server.destroy();
        server.waitFor();
      }
      rig.awaitNotice("connection lost");
      assertThat(rig.stop()).containsOnlyKeys("bed");
    }
  }

  @Test
  void aConnectionThatFallsSilentWithoutClosingIsMadeAgain() throws Exception {
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var rig = new Rig("tcp://127.0.0.1:" + server.getLocalPort());
        Socket halfOpen = server.accept()) {
      server.setSoTimeout(60_000);
      halfOpen.getOutputStream().write((Firmware.legacy(0) + "\nCSI_DATA,7,1a").getBytes(US_ASCII));
      try (Socket fresh = server.accept()) {
        fresh.getOutputStream().write((Firmware.legacy(6_000_000) + "\n").getBytes(US_ASCII));
        rig.awaitPackets(2);
      }
      assertThat(rig.notices)
          .anyMatch(line -> line.endsWith("nothing for 5 s, so the connection may be dead."));
      assertThat(rig.bridge.tally().rejected()).isOne();
    }
  }

  @Test
  void aServerThatIsAwayIsNamed() throws IOException {
    String source = "tcp://127.0.0.1:" + FreePorts.next();
    assertThatThrownBy(() -> new Rig(source)).hasMessageStartingWith(source + ": cannot connect");
  }

  private Process start(String program, String... arguments) throws IOException {
    var command = new ArrayList<>(List.of(arguments));
    command.add(0, Prerequisites.program(program).toString());
    Process process = new ProcessBuilder(command).start();
    started.add(process);
    return process;
  }
}

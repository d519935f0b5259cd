package io.wisense.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.batches.Assignments;
import io.wisense.facility.Facility;
import io.wisense.facility.FacilityFile;
import io.wisense.facility.FacilityWatch;
import io.wisense.formats.Firmware;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.sources.SourceOptions;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FacilityChangeTest {
  private static final int[] VALUES = Firmware.buffer(128, Firmware.LEGACY);

  private final List<CsiBatch> batches = new CopyOnWriteArrayList<>();
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private Path file;
  private int port;
  private Bridge bridge;
  private FacilityWatch watch;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = folder.resolve("home.yaml");
    port = FreePorts.next();
    describe("", 2);
    Facility first = FacilityFile.read(file, SourceOptions.DEFAULTS);
    bridge =
        Bridge.start(first.sources(), first, BridgeSettings.DEFAULTS, batches::add, notices::add);
    FacilityWatch.Change change =
        () -> {
          Facility next = FacilityFile.read(file, SourceOptions.DEFAULTS);
          bridge.change(next.sources(), next);
        };
    watch = FacilityWatch.start(file, FacilityWatch.contentOf(file), change, notices::add);
  }

  @AfterEach
  void stop() {
    watch.close();
    bridge.stop();
  }

  @Test
  void aSwappedBoardTakesOverItsBedAndTheOthersKeepTheirSeries() throws IOException {
    sendUntil(() -> !assignmentsOf("node-3").isEmpty());
    describe(", allow: 127.0.0.1", 3);
    sendUntil(
        () ->
            assignmentsOf("node-2").contains("unassigned")
                && assignmentsOf("node-3").contains("b"));

    assertThat(assignmentsOf("node-1")).containsExactly("a");
    assertThat(assignmentsOf("node-2")).containsExactly("b", "unassigned");
    assertThat(assignmentsOf("node-3")).containsExactly("unassigned", "b");
    assertThat(
            batches.stream()
                .filter(batch -> batch.getDevice().equals("node-1"))
                .map(CsiBatch::getOrigin)
                .distinct())
        .hasSize(1);
  }

  @Test
  void aPortCanBeOpenedAgainAtOnceUnderOtherOptions() throws IOException {
    watch.close();
    for (int i = 0; i < 500; i++) {
      describe(i % 2 == 0 ? ", allow: 127.0.0.1" : "", 2);
      Facility next = FacilityFile.read(file, SourceOptions.DEFAULTS);
      bridge.change(next.sources(), next);
    }
    sendUntil(() -> !assignmentsOf("node-2").isEmpty());

    assertThat(assignmentsOf("node-2")).containsExactly("b");
  }

  @Test
  void aPortThatIsHeldForAMomentLongerIsWaitedFor() throws IOException {
    watch.close();
    var held = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    port = held.getLocalPort();
    describe("", 2);
    Facility next = FacilityFile.read(file, SourceOptions.DEFAULTS);
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(held::close);

    bridge.change(next.sources(), next);
    sendUntil(() -> !assignmentsOf("node-2").isEmpty());

    assertThat(assignmentsOf("node-2")).containsExactly("b");
  }

  @Test
  void aBadFileAndAPortInUseLeaveTheLastGoodVersionInForce() throws IOException {
    Files.writeString(file, "sources:\n  - udp://127.0.0.1:" + port + "\nbed: a\n");
    sendUntil(
        () ->
            notices.stream()
                .anyMatch(line -> line.matches("REFUSED.*line 3: unknown key 'bed'.*")));
    try (var taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Files.writeString(file, "sources: ['udp://127.0.0.1:" + taken.getLocalPort() + "']");
      sendUntil(
          () -> notices.stream().anyMatch(line -> line.matches("REFUSED.*cannot listen there.*")));
    }
    batches.clear();
    sendUntil(() -> !assignmentsOf("node-2").isEmpty());

    assertThat(assignmentsOf("node-2")).containsExactly("b");
  }

  private void describe(String options, int nodeOfB) throws IOException {
    Files.writeString(
        file,
        "sources: [{source: 'udp://127.0.0.1:%d'%s}]\nbeds: [{name: a, receivers: {node: 1}}, {name: b, receivers: {node: %d}}]"
            .formatted(port, options, nodeOfB));
  }

  private void sendUntil(Callable<Boolean> done) throws IOException {
    try (var board = new UdpBoard(port)) {
      Rig.until(
          () -> {
            for (int node = 1; node <= 3; node++) {
              board.send(Firmware.ruView(node, VALUES));
            }
            return done.call();
          });
    }
  }

  private List<String> assignmentsOf(String receiver) {
    return batches.stream()
        .filter(batch -> batch.getDevice().equals(receiver))
        .map(
            batch ->
                Assignments.bedOf(receiver, batch.getAssignment())
                    .map(BedReceivers::getBed)
                    .orElse("unassigned"))
        .distinct()
        .toList();
  }
}

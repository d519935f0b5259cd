package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.CommandRun;
import io.wisense.schemas.UserText;
import io.wisense.testing.FreePorts;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A data folder is copied while it runs, and files of the original are then cut short. */
@Order(4)
class BackupTest {
  @TempDir private Path folder;
  private final String kafka = "--kafka=127.0.0.1:" + FreePorts.next();
  private final int page = FreePorts.next();
  private Distribution distribution;

  BackupTest() throws IOException {}

  @Test
  void staysLimitsHistoryAndOpenAlertsComeBackFromACopyAndFromADamagedFolder() throws Exception {
    distribution = Distribution.unpackIn(folder);
    String alertId;
    try (var board = new LiveBoard(15);
        var first = run("data", board.source("bed"))) {
      succeed("admit", "bed", "Resident A", kafka);
      succeed("thresholds", "set", "bed", "--rate-high=12", "--rate-low=6", "--rate-hold=3", kafka);
      alertId =
          patiently()
              .until(this::bed, bed -> bed.path("alerts").has(0))
              .at("/alerts/0/id")
              .asText();
      patiently().until(() -> admissionIsInTheHistory("data"));
      succeed("backup", "--data=" + folder.resolve("data"), folder.resolve("copy").toString());
      patiently().until(() -> states().size() >= 2 && states().get(0).toFile().list().length > 1);
    }
    List<Path> states = states();
    cut(
        Stream.of(states.get(states.size() - 1).toFile().listFiles())
            .filter(file -> !file.getName().startsWith("_"))
            .findFirst()
            .orElseThrow()
            .toPath());
    cut(folder.resolve("data/kafka/wisense.heartbeats-0/00000000000000000000.log"));
    Files.deleteIfExists(folder.resolve("data/history.db-wal"));
    Files.writeString(folder.resolve("data/history.db"), "rubbish ".repeat(1000));

    for (String data : List.of("copy", "data")) {
      try (var again = run(data, "udp://127.0.0.1:" + FreePorts.next())) {
        JsonNode bed = patiently().until(this::bed, shown -> shown.has("bed"));
        assertThat(bed.at("/bed/occupant").asText()).isEqualTo("Resident A");
        assertThat(bed.at("/bed/limits/high_bpm").asInt()).isEqualTo(12);
        assertThat(SharedStack.get(page, "/api/device?name=bed")).contains(alertId);
        // Only a job that has its state knows that the bed was there.
        patiently().until(() -> bed().findValuesAsText("type").contains("DEVICE_OFFLINE"));
        patiently().until(() -> admissionIsInTheHistory(data));
        assertThat(
                Stream.of("Starting from", "was cut short", "was DAMAGED")
                    .filter(again.err()::contains))
            .as(again.err())
            .hasSize(data.equals("copy") ? 0 : 3);
      }
    }
  }

  private Program run(String data, String source) throws IOException {
    Program run =
        distribution.wisense(
            folder,
            "run",
            source,
            "--data=" + data,
            "--kafka-port=" + kafka.replaceFirst(".*:", ""),
            "--port=" + page,
            "--set=checkpoint.interval=1s",
            "--set=device.offline-after=4s");
    patiently().until(() -> run.err().contains("Ward page") || !run.process().isAlive());
    assertThat(run.process().isAlive()).as(run.err()).isTrue();
    return run;
  }

  private JsonNode bed() throws Exception {
    return new ObjectMapper().readTree(SharedStack.get(page, "/api/ward")).at("/devices/0");
  }

  private boolean admissionIsInTheHistory(String data) {
    return CommandRun.of("report", "--actions", "--data=" + folder.resolve(data))
        .out()
        .contains("ADMIT");
  }

  /** The complete checkpoints, oldest first. */
  private List<Path> states() {
    return Stream.of(folder.resolve("data/state").toFile().listFiles()[0].listFiles())
        .filter(state -> new File(state, "_metadata").length() > 0)
        .sorted(Comparator.comparing(state -> UserText.sortKey(state.getName())))
        .map(File::toPath)
        .toList();
  }

  private static void cut(Path file) throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 7));
  }

  private static void succeed(String... command) {
    CommandRun run = CommandRun.of(command);
    assertThat(run.status()).as(run.err()).isZero();
  }
}

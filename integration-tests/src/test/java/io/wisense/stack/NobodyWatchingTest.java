package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.CommandRun;
import io.wisense.Receiver;
import io.wisense.schemas.AlertType;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** run and notify as an operator starts them, with a bed that sends and one that never does. */
@Order(3)
class NobodyWatchingTest {
  @TempDir private Path folder;

  @Test
  void killedRunIsOneAlertThatItsRestartClearsAndASilentBedIsMissedUntilRetired() throws Exception {
    Distribution distribution = Distribution.unpackIn(folder);
    String kafka = "127.0.0.1:" + FreePorts.next();
    int page = FreePorts.next();
    try (var board = new LiveBoard(15);
        var receiver = new Receiver()) {
      String[] run = {
        "run",
        board.source("bed"),
        "spare=udp://127.0.0.1:" + FreePorts.next(),
        "--data=data",
        "--kafka-port=" + kafka.replaceFirst(".*:", ""),
        "--port=" + page,
        "--set=checkpoint.interval=1s"
      };
      Files.writeString(folder.resolve("secret"), "whsec_c2VjcmV0");
      String[] notify = {"notify", receiver.url(), "--secret-file=secret", "--kafka=" + kafka};
      try (var first = distribution.wisense(folder, run)) {
        patiently().until(() -> first.err().contains("Ward page"));
        try (var pager = distribution.wisense(folder, notify)) {
          patiently().until(() -> told(receiver).contains("spare NEVER_SEEN RAISED"));
          patiently().until(() -> tiles(page).contains("spare") && tiles(page).contains("bed"));
          assertThat(CommandRun.of("retire", "spare", "--kafka", kafka).status()).isZero();
          patiently().until(() -> told(receiver).contains("spare NEVER_SEEN CLEARED"));
          patiently().until(() -> tiles(page).equals(List.of("bed")));

          first.close();
          patiently().until(() -> told(receiver).contains("wisense MONITORING_DOWN RAISED"));
          run[2] = "--format=jsonl";
          try (var second = distribution.wisense(folder, run)) {
            patiently().until(() -> told(receiver).contains("wisense MONITORING_DOWN CLEARED"));
            patiently().until(() -> pager.err().contains("a gap in bed"));
          }
        }
      }

      assertThat(told(receiver))
          .containsExactly(
              "spare NEVER_SEEN RAISED",
              "spare NEVER_SEEN CLEARED",
              "wisense MONITORING_DOWN RAISED",
              "wisense MONITORING_DOWN CLEARED");
    }
  }

  /** The offline alerts, without the repeats that a receiver would drop. */
  private static List<String> told(Receiver receiver) throws IOException {
    return receiver.alerts().stream()
        .filter(alert -> alert.getType() == AlertType.DEVICE_OFFLINE)
        .distinct()
        .map(alert -> alert.getDevice() + " " + alert.getCause() + " " + alert.getStatus())
        .toList();
  }

  private static List<String> tiles(int port) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(SharedStack.get(port, "/api/ward")).findValuesAsText("name");
  }
}

package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Heartbeat;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedStack.Resolver.class)
@Order(5)
class SilenceTest {
  @Test
  void whenEverythingFallsSilentEachLiveDeviceIsOfflineOnce(SharedStack stack) throws Exception {
    // With three readers for two partitions, one never has anything to read.
    try (var site = stack.site("silent", Map.of("parallelism", "3"));
        var job = stack.start(site)) {
      site.send(Input.file("unfinished-file", breathing(15), 3).subList(0, 2));
      site.send(Input.live("a", breathing(15), 2));
      site.send(Input.live("b", breathing(15), 2));

      patiently().until(() -> offline(site).size() >= 2 && site.alerts().size() >= 2);
      site.send(Input.live("later", breathing(15), 1));
      patiently().until(() -> offline(site).contains("later") && site.alerts().size() >= 3);

      assertThat(offline(site)).containsExactlyInAnyOrder("a", "b", "later");
      assertThat(site.alerts())
          .extracting(Alert::getType)
          .hasSize(3)
          .containsOnly(AlertType.DEVICE_OFFLINE);
    }
  }

  @Test
  void restartAndBacklogReportNoFalseOffline(SharedStack stack, @TempDir Path folder)
      throws Exception {
    List<CsiBatch> alive = Input.live("alive", breathing(15), 2000);
    try (var site = stack.site("backlog", Map.of())) {
      Path savepoint;
      try (var job = stack.start(site)) {
        job.flush();
        site.send(alive.subList(0, 1));
        site.send(Input.live("dead", breathing(15), 1));
        site.awaitResults(2);
        savepoint = job.stopWithSavepoint(folder);
      }
      Instant everyDeadlineHasPassed = Instant.now().plusSeconds(5);
      site.send(Input.file("ahead-in-the-queue", breathing(20), 600));
      site.send(alive.subList(1, 10));
      patiently().until(() -> Instant.now().isAfter(everyDeadlineHasPassed));

      try (var job = stack.restore(site, savepoint)) {
        var rest = alive.listIterator(10);
        patiently()
            .pollInterval(Duration.ofMillis(200))
            .until(
                () -> {
                  site.send(List.of(rest.next()));
                  return offline(site).contains("dead");
                });

        assertThat(offline(site)).containsExactly("dead");
      }
    }
  }

  @Test
  void heartbeatShowsProgressWithNoDevicesAndWhateverTheWaitForOffline(SharedStack stack)
      throws Exception {
    var options = Map.of("device.offline-after", "30min", "delivery", "exactly-once");
    try (var site = stack.site("idle", options);
        var job = stack.start(site)) {
      Instant start = Instant.now();

      Heartbeat heartbeat =
          patiently()
              .until(
                  () ->
                      site.heartbeats().stream().filter(h -> h.getWatchedUntil() != null).findAny(),
                  Optional::isPresent)
              .orElseThrow();

      assertThat(heartbeat.getWatchedUntil()).isBetween(start, heartbeat.getTime());
    }
  }

  private static List<String> offline(Site site) throws IOException {
    return site.results().stream()
        .filter(result -> result.getState() == State.OFFLINE)
        .map(Respiration::getDevice)
        .toList();
  }
}

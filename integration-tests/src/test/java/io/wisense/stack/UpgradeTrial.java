package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Upgrades a running job of an earlier release to this build, in real time, while that release's
 * bridge and consumers run on. It needs the release's unpacked archive, so it is run by hand: see
 * CONTRIBUTING.md.
 */
class UpgradeTrial {
  private static final int WATCHED_S = 30;
  private static final Scene STOP =
      Scene.of(
              5,
              10,
              Episode.breathing(16, 45),
              Episode.of(Activity.PAUSE, 75),
              Episode.breathing(16, 600))
          .withLink(50, false);

  @TempDir private Path folder;

  @Test
  void runningJobIsUpgradedWithNoGapNoNewWarmUpAndItsOpenAlertsKept() throws Exception {
    var release =
        new Distribution(
            Path.of(
                    requireNonNull(
                        System.getProperty("wisense.release"), "give -Dwisense.release=FOLDER"))
                .toAbsolutePath());
    Distribution build = Distribution.unpackIn(folder);
    try (var broker = EmbeddedKafka.startIn(folder.resolve("kafka"));
        var cluster = new StandaloneCluster(folder, build);
        var board = new LiveBoard(28);
        var stopping = new LiveBoard(STOP)) {
      Map<String, String> options = Map.of("kafka.bootstrap.servers", broker.servers());
      String kafka = "--kafka=" + broker.servers();
      // This cluster asks for a changelog that it has no plug-in for, which 0.1.0 does not
      // override.
      String old = cluster.run(release.clusterJar(), options, "-Dstate.changelog.enabled=false");
      try (var bridge =
              release.wisense(
                  folder, "bridge", kafka, board.source("bed"), stopping.source("stop"));
          var results =
              release.wisense(
                  folder, "watch", kafka, "--from-beginning", "--format=jsonl", "--device=bed");
          var alerts =
              release.wisense(
                  folder, "watch", kafka, "--from-beginning", "--format=jsonl", "--alerts")) {
        patiently().until(() -> printed(alerts).size() == 2);
        String savepoint = cluster.stop(old);
        int before = printed(results).size();
        long stoppedNs = System.nanoTime();
        cluster.run(build.clusterJar(), options, "-s", savepoint);
        patiently().until(() -> printed(results).size() > before + 1);
        Duration away = Duration.ofNanos(System.nanoTime() - stoppedNs);
        patiently().until(() -> printed(results).size() > before + away.toSeconds() + WATCHED_S);
        release.wisense(folder, "thresholds", "set", "bed", "--rate-high=35", kafka).ends(0);
        patiently().until(() -> printed(alerts).size() > 3);

        List<JsonNode> across = printed(results).stream().skip(before - 1L).toList();
        assertUnbroken(across);
        assertBothEndUnderTheirIds(printed(alerts));
        System.out.printf(
            "No job for %d s. Each of %d seconds across the upgrade has a rate.%n%s",
            away.toSeconds(), across.size(), alerts.out());
      }
    }
  }

  private static void assertBothEndUnderTheirIds(List<JsonNode> alerts) {
    assertThat(alerts.subList(0, 2))
        .map(alert -> alert.get("type").asText())
        .containsExactlyInAnyOrder("RATE_HIGH", "BREATHING_STOPPED");
    assertThat(alerts.subList(2, alerts.size()))
        .allMatch(alert -> alert.get("status").asText().equals("CLEARED"))
        .map(alert -> alert.get("id"))
        .containsExactlyInAnyOrder(alerts.get(0).get("id"), alerts.get(1).get("id"));
  }

  private static void assertUnbroken(List<JsonNode> results) {
    Instant first = Instant.parse(results.get(0).get("time").asText());
    for (int second = 0; second < results.size(); second++) {
      JsonNode result = results.get(second);
      assertThat(Instant.parse(result.get("time").asText())).isEqualTo(first.plusSeconds(second));
      assertThat(result.get("rate_bpm").asDouble()).as("%s", result).isCloseTo(28, within(1.0));
    }
  }

  private static List<JsonNode> printed(Program watch) throws IOException {
    String out = watch.out();
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(out.substring(0, out.lastIndexOf('\n') + 1))
        .readAll();
  }
}

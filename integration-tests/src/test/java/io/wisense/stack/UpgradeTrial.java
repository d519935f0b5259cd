package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.embedded.EmbeddedKafka;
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
 * docs/guarantees.md.
 */
class UpgradeTrial {
  private static final int WATCHED_S = 30;

  @TempDir private Path folder;

  @Test
  void runningJobIsUpgradedWithNoGapNoNewWarmUpAndItsOpenAlertKept() throws Exception {
    var release =
        new Distribution(
            Path.of(
                    requireNonNull(
                        System.getProperty("wisense.release"), "give -Dwisense.release=FOLDER"))
                .toAbsolutePath());
    Distribution build = Distribution.unpackIn(folder);
    try (var broker = EmbeddedKafka.startIn(folder.resolve("kafka"));
        var cluster = new StandaloneCluster(folder, build);
        var board = new LiveBoard(28)) {
      Map<String, String> options = Map.of("kafka.bootstrap.servers", broker.servers());
      String kafka = "--kafka=" + broker.servers();
      // This cluster asks for a changelog that it has no plug-in for, which 0.1.0 does not
      // override.
      String old = cluster.run(release.clusterJar(), options, "-Dstate.changelog.enabled=false");
      try (var bridge = release.wisense(folder, "bridge", kafka, board.source("bed"));
          var results =
              release.wisense(folder, "watch", kafka, "--from-beginning", "--format=jsonl");
          var alerts =
              release.wisense(
                  folder, "watch", kafka, "--from-beginning", "--format=jsonl", "--alerts")) {
        patiently().until(() -> !printed(alerts).isEmpty());
        String savepoint = cluster.stop(old);
        int before = printed(results).size();
        long stoppedNs = System.nanoTime();
        cluster.run(build.clusterJar(), options, "-s", savepoint);
        patiently().until(() -> printed(results).size() > before + 1);
        Duration away = Duration.ofNanos(System.nanoTime() - stoppedNs);
        patiently().until(() -> printed(results).size() > before + away.toSeconds() + WATCHED_S);
        release.wisense(folder, "thresholds", "set", "bed", "--rate-high=35", kafka).ends(0);
        patiently().until(() -> printed(alerts).size() > 1);

        List<JsonNode> across = printed(results).stream().skip(before - 1L).toList();
        assertUnbroken(across);
        String id = printed(alerts).get(0).get("id").asText();
        assertThat(printed(alerts))
            .extracting(alert -> alert.get("id").asText(), alert -> alert.get("status").asText())
            .containsExactly(tuple(id, "RAISED"), tuple(id, "CLEARED"));
        System.out.printf(
            "No job for %d s. Each of %d seconds across the upgrade has a rate.%n%s",
            away.toSeconds(), across.size(), alerts.out());
      }
    }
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

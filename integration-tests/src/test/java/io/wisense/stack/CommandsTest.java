package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Site.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wisense.CommandRun;
import io.wisense.simulator.DemoWard;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** demo, run and analyze from the unpacked archive, as a user starts them. */
@Order(2)
class CommandsTest {
  private static Distribution distribution;

  @TempDir private Path folder;

  @BeforeAll
  static void unpack(@TempDir Path programs) throws Exception {
    distribution = Distribution.unpackIn(programs);
  }

  @Test
  void realRecordingGivesItsRateThroughKafkaAndTheSameInAnalyze() throws Exception {
    String file = Prerequisites.realCapture("recordings/breathing-about-9bpm.csv").toString();

    Program run = wisense("run", file, "--format=jsonl").ends(0);
    Program analyze = wisense("analyze", file, "--format=jsonl").ends(0);

    List<JsonNode> results = Printed.untimed(run);
    double[] rates =
        results.stream()
            .filter(result -> result.hasNonNull("rate_bpm"))
            .mapToDouble(result -> result.get("rate_bpm").asDouble())
            .sorted()
            .toArray();
    assertThat(rates[rates.length / 2]).isBetween(8.5, 11.0);
    assertThat(Printed.untimed(analyze)).isEqualTo(results);
    assertThat(run.err()).doesNotContain("WARN", "INFO", "Exception");
    assertThat(leftovers()).isEmpty();
  }

  @Test
  void dataFolderCarriesOnAfterAKillAndAfterACleanStop() throws Exception {
    String file = Captures.write(folder.resolve("bed.csv"), breathing(15), 25);
    String[] again = {"run", file, "--data=my data", "--format=jsonl"};

    // Standard input stays open, so this run has a device in mid-series when it is killed.
    try (var killed =
        wisense("run", "cut=-", "--data=my data", "--set=checkpoint.interval=500ms")) {
      Files.copy(Path.of(file), killed.process().getOutputStream());
      killed.process().getOutputStream().flush();
      patiently().until(() -> killed.out().lines().count() > 24);
      long printedMs = System.currentTimeMillis();
      patiently().until(() -> newestCheckpointMs() > printedMs);
      long firstMs = newestCheckpointMs();
      patiently().until(() -> newestCheckpointMs() > firstMs);
      assertThat(wisense(again).ends(1).err()).contains("in use by another wisense");
    }
    List<JsonNode> afterKill = Printed.untimed(wisense(again).ends(0));
    List<JsonNode> afterStop = Printed.untimed(wisense(again).ends(0));

    // Without its saved state, the job would print all earlier input again.
    assertThat(afterKill).hasSize(25).allMatch(result -> "bed".equals(device(result)));
    assertThat(afterStop).isEqualTo(afterKill);
    assertThat(
            CommandRun.of(
                    "report",
                    "--data",
                    folder.resolve("my data").toString(),
                    "--bed=bed",
                    "--format=jsonl")
                .out()
                .lines())
        .hasSize(2)
        .allMatch(report -> report.matches(".*\"median_rate_bpm\":1(4\\.[89]|5\\.[012]),.*"));
  }

  @Test
  void demoOfAFewSecondsEndsWithoutAnOffline() throws Exception {
    Program demo = wisense("demo", "--seconds=3", "--format=jsonl").ends(0);

    assertThat(demo.out().lines()).hasSize(DemoWard.scenes().size() * (DemoWard.BACKLOG_S + 3));
    assertThat(demo.out() + demo.err()).doesNotContain("OFFLINE");
  }

  @Test
  void demoShowsItsWardBesideTheTruthServesItsPagesAndStopsCleanly() throws Exception {
    try (var demo = wisense("demo")) {
      patiently().until(() -> demo.out().matches("(?s).*bed-1-steady[^\n]*BREATHING[^\n]*14.*"));
      assertThat(SharedStack.get(port(demo, "Ward page"), "/")).contains("<html");
      patiently().until(() -> demo.err().contains("bed-2-far-away BASELINE_RISE RAISED"));
      assertThat(SharedStack.get(port(demo, "Ward page"), "/api/month?name=bed-2-far-away"))
          .containsPattern("1[45] nights");
      assertThat(SharedStack.get(port(demo, "Flink"), "/jobs/overview")).contains("RUNNING");

      // SIGTERM takes the path of Ctrl-C, which a build in the background would inherit as ignored.
      demo.process().toHandle().destroy();

      demo.ends(0);
      assertThat(demo.out()).containsIgnoringCase("truth").contains(DemoWard.scenes().keySet());
      assertThat(demo.err()).doesNotContain("WARN", "INFO", "Exception");
      assertThat(leftovers()).isEmpty();
    }
  }

  @Test
  void fileNamesOutsideAsciiWorkInAnAsciiLocale() throws Exception {
    Captures.write(folder.resolve("bed.csv"), breathing(15), 2);
    String script = "name=$(printf 'S\\303\\274d.csv'); mv bed.csv $name; \"$0\" analyze $name";
    String wisense = distribution.home().resolve("bin/wisense").toString();

    var analyze =
        new Program(
            folder, Map.of("LC_ALL", "C"), List.of("sh", "-c", script + " && rm $name", wisense));

    assertThat(analyze.ends(0).out()).contains("Süd");
  }

  private Program wisense(String... arguments) throws IOException {
    return distribution.wisense(folder, arguments);
  }

  private static String device(JsonNode result) {
    return result.get("device").asText();
  }

  private static int port(Program program, String label) throws IOException {
    var address = Pattern.compile(label + ": +http://127.0.0.1:(\\d+)").matcher(program.err());
    return Integer.parseInt(address.results().findFirst().orElseThrow().group(1));
  }

  /** Checkpoints come and go while this looks, which a walk with java.nio would not survive. */
  private long newestCheckpointMs() {
    return Stream.of(folder.resolve("my data/state").toFile().listFiles())
        .flatMap(job -> Stream.of(job.listFiles()))
        .mapToLong(checkpoint -> checkpoint.toPath().resolve("_metadata").toFile().lastModified())
        .max()
        .orElse(0);
  }

  private List<Path> leftovers() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.toString().endsWith(".log")).toList();
    }
  }
}

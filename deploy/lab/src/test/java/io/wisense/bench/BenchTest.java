package io.wisense.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.InstanceOfAssertFactories.LONG;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.batches.SeriesReduction;
import io.wisense.bench.rig.RunProcess;
import io.wisense.bench.rig.ScratchFolder;
import io.wisense.cli.Wisense;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void tinyRunGivesEveryFigureAndLeavesNoProcess() throws IOException {
    List<ProcessHandle> before = ProcessHandle.current().children().toList();

    int status = bench("--devices", "2", "--seconds", "2", "--format", "jsonl");

    assertThat(status).as(err.toString()).isZero();
    assertThat(out.toString()).hasLineCount(1);
    JsonNode figures = new ObjectMapper().readTree(out.toString());
    assertThat(
            List.of(
                "devices_per_core",
                "passthrough_devices_per_core",
                "paper_devices_per_core",
                "latency_p99_ms",
                "cpu_over_passthrough",
                "checkpoints",
                "live_cpu_percent",
                "busy_decoding_us",
                "busy_gass_us",
                "reduced_devices_per_core",
                "system_devices_per_core"))
        .allSatisfy(field -> assertThat(figures.path(field).asDouble()).as(field).isPositive());
    Promises.assertKept("bench-fields", Promises.jsonFields(out.toString()));
    // No less than a full window, which is tens of kilobytes.
    assertThat(figures.path("state_kb_per_device").asDouble()).isGreaterThan(10);
    assertThat(figures.path("breathing_percent").asDouble()).isEqualTo(100);
    assertThat(figures.path("live_devices").asInt()).isEqualTo(2);
    // 166 subcarriers of two bytes, in up to 120 packets; and 200 floats.
    assertThat(figures.path("bytes_per_device_s").asInt()).isBetween(20_000, 45_000);
    assertThat(figures.path("reduced_bytes_per_device_s").asInt()).isBetween(500, 1_600);
    assertThat(figures.path("reduced_live_breathing_percent").asDouble()).isEqualTo(100);
    assertThat(ProcessHandle.current().children()).isSubsetOf(before);
  }

  @Test
  void uplinkIsNoFasterThanItsRoundTrip() throws IOException {
    Map<String, Number> figures = new UplinkTrial(new Size(2, 2, 1), 40).run(step -> {});

    // Four batches, which take one round trip at the least.
    assertThat(figures).extractingByKey("uplink_devices", LONG).isBetween(1L, 100L);
  }

  @Test
  void addedBedIsTheDifferenceOfTheTwoRunsWithoutTheirCompilers() throws IOException {
    var one = new RunProcess.Usage(600_000_000, 100_000_000, 400_000, 10);
    var ward = new RunProcess.Usage(1_500_000_000, 900_000_000, 500_000, 110);
    var reduced = new RunProcess.Usage(750_000_000, 200_000_000, 450_000, 110);

    assertThat(RunTrial.figures(11, one, ward, reduced, 10))
        .containsEntry("run_cpu_percent", 6.0)
        .containsEntry("run_ward_compiler_percent", 9.0)
        .containsEntry("run_ward_memory_mb", 512L)
        .containsEntry("added_bed_us", 1000L)
        .containsEntry("reduced_added_bed_us", 500L);
  }

  @Test
  void runThatFallsBehindGetsNoFigures() {
    var tenResults = new RunProcess.Usage(1, 0, 1, 10);

    assertThatIOException()
        .isThrownBy(() -> RunTrial.figures(11, tenResults, tenResults, tenResults, 10))
        .withMessageContaining("10 results for 11 beds");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runThatEndsEarlyIsReportedWithItsLastWords(@TempDir Path folder) throws IOException {
    Path launcher = Files.writeString(folder.resolve("wisense"), "echo no room >&2; exit 1");
    var trial = new RunTrial(new Size(2, 2, 1), 2, launcher.toString());

    assertThatIOException()
        .isThrownBy(() -> trial.run(step -> {}))
        .withMessage("run ended with status 1: no room");
  }

  @Test
  void devicesBeyondTheRoomsAreCopiesWithNamesOfTheirOwn() {
    assertThat(WardRoom.first(2, 5, SeriesReduction.NONE, Instant.EPOCH))
        .map(WardRoom::devices)
        .containsExactly(List.of("room-0", "room-2", "room-4"), List.of("room-1", "room-3"));
  }

  @Test
  void noDevicesIsWrongUsage() {
    assertThat(bench("--devices", "0")).isEqualTo(2);
    assertThat(err.toString()).contains("--devices takes 1 to");
  }

  @Test
  void runThatWouldFillTheDiskIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> new ScratchFolder(Long.MAX_VALUE))
        .withMessageContaining("Lower --devices");
  }

  @Test
  void jobThatFindsNoBreathingGetsNoFigures() {
    var results = new ResultCollector(Instant.EPOCH);
    var result = new Respiration();
    result.setState(State.NO_RHYTHM);
    result.setTime(Instant.ofEpochSecond(1));
    result.setReceivedAt(result.getTime());
    results.result(result, result.getTime());

    assertThatIOException()
        .isThrownBy(() -> results.requireBreathingFound(new WardSpan(1, 0, 1)))
        .withMessageContaining("0% of them BREATHING where 100% breathe");
  }

  private int bench(String... options) {
    String[] args = Stream.concat(Stream.of("bench"), Stream.of(options)).toArray(String[]::new);
    return Wisense.execute(new PrintWriter(out), new PrintWriter(err), args);
  }
}

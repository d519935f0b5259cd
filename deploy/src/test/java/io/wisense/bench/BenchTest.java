package io.wisense.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.cli.Wisense;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.testing.Promises;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
                "busy_gass_us"))
        .allSatisfy(field -> assertThat(figures.path(field).asDouble()).as(field).isPositive());
    Promises.assertKept("bench-fields", Promises.jsonFields(out.toString()));
    // No less than a full window, which is tens of kilobytes.
    assertThat(figures.path("state_kb_per_device").asDouble()).isGreaterThan(10);
    assertThat(figures.path("breathing_percent").asDouble()).isEqualTo(100);
    assertThat(figures.path("live_devices").asInt()).isEqualTo(2);
    assertThat(ProcessHandle.current().children()).isSubsetOf(before);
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

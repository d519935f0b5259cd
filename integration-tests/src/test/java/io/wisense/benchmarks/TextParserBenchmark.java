package io.wisense.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wisense.bridge.CaptureReader;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Simulation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * From simulated HT40 firmware lines to finished batches. An operation is 1 MB, so scores are MB/s.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class TextParserBenchmark {
  private static final int MEGABYTES = 16;

  private byte[] capture;

  @Setup
  public void simulate() {
    var simulation = new Simulation(Scene.of(1, 0, Episode.breathing(15, 600)).withLink(120, true));
    var text = new StringBuilder();
    while (text.length() < MEGABYTES * 1_000_000) {
      text.append(simulation.next().firmwareLine()).append("\r\n");
    }
    capture = text.substring(0, MEGABYTES * 1_000_000).getBytes(US_ASCII);
  }

  @Benchmark
  @OperationsPerInvocation(MEGABYTES)
  public void textToBatches(Blackhole sink) throws IOException {
    try (var reader = CaptureReader.of("bed", new ByteArrayInputStream(capture))) {
      reader.forEachRemaining(sink::consume);
    }
  }
}

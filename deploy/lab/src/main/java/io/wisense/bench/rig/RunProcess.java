package io.wisense.bench.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code wisense run --data} as a user starts it, with beds that replay a capture in real time. */
@Internal
public final class RunProcess implements AutoCloseable {
  /** It takes a savepoint first. */
  private static final int EXIT_PATIENCE_S = 20;

  /** What the process has used and printed so far. The CPU time includes the compiler's. */
  @Internal
  public record Usage(long cpuNs, long compilerNs, long peakResidentKb, long printedLines) {}

  private final Path out;
  private final Path log;
  private final Process process;

  public RunProcess(Path launcher, Path folder, Path capture, int beds, String... flags)
      throws IOException {
    List<String> command = new ArrayList<>(List.of("bash", launcher.toString(), "run"));
    command.addAll(List.of("--realtime", "--format=jsonl", "--port=0"));
    command.addAll(List.of(flags));
    command.add("--data=" + folder.resolve("data"));
    for (int bed = 0; bed < beds; bed++) {
      command.add("bed-" + bed + "=" + capture);
    }
    out = folder.resolve("stdout");
    log = folder.resolve("stderr");
    var builder = new ProcessBuilder(command);
    // A compiler thread that ended would take its CPU time out of the compiler's share.
    builder
        .environment()
        .merge("JAVA_OPTS", "-XX:-UseDynamicNumberOfCompilerThreads", (a, b) -> a + " " + b);
    process = builder.redirectOutput(out.toFile()).redirectError(log.toFile()).start();
  }

  public void requireRunning() throws IOException {
    if (!process.isAlive()) {
      String lastWords =
          new String(Files.readAllBytes(log), UTF_8).lines().reduce("", (earlier, later) -> later);
      throw new IOException("run ended with status " + process.exitValue() + ": " + lastWords);
    }
  }

  public Usage usage() throws IOException {
    requireRunning();
    try (Stream<String> printed = Files.lines(out, ISO_8859_1)) {
      return new Usage(
          process.info().totalCpuDuration().orElseThrow().toNanos(),
          ProcessCpu.compilerNs(process.pid()),
          peakResidentKb(),
          printed.count());
    }
  }

  private long peakResidentKb() throws IOException {
    return Files.readAllLines(Path.of("/proc", "" + process.pid(), "status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .map(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow(() -> new IOException("this system does not tell a process's peak memory"));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, EXIT_PATIENCE_S, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }
}

package io.wisense.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts a {@link JobWorker} on this process's Java, with its options, and gives it orders. */
final class JobProcess implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int EXIT_PATIENCE_S = 5;

  private final Path log;
  private final Process process;
  private final BufferedWriter orders;
  private final BufferedReader answers;

  JobProcess(Path folder, int parallelism) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-X"))
        .forEach(command::add);
    // A compiler thread that ended would leave its CPU time in the job's.
    command.add("-XX:-UseDynamicNumberOfCompilerThreads");
    command.add("-XX:+ExitOnOutOfMemoryError");
    command.add("-XX:+DisplayVMOutputToStderr");
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), JobWorker.class.getName()));
    command.addAll(List.of(folder.toString(), Integer.toString(parallelism)));
    log = folder.resolve("stderr");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    orders = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  /** The counters at this moment. Fails if the job has. */
  WorkerCounters read() throws IOException {
    return ask(new WorkerOrder.Read()).now();
  }

  WorkerOrder.Answer ask(WorkerOrder order) throws IOException {
    try {
      orders.write(JSON.writeValueAsString(order) + "\n");
      orders.flush();
    } catch (IOException closedPipe) {
      throw ended();
    }
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      // Java itself may print there too.
      if (line.startsWith("{")) {
        return JSON.readValue(line, WorkerOrder.Answer.class);
      }
    }
    throw ended();
  }

  @Override
  public void close() {
    // Unlike Process.destroy, this leaves the pipes open for what Java prints as it exits.
    process.toHandle().destroy();
    process.onExit().completeOnTimeout(process, EXIT_PATIENCE_S, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }

  private IOException ended() throws IOException {
    close();
    String lastWords =
        new String(Files.readAllBytes(log), UTF_8)
            .lines()
            .reduce("it was killed, perhaps for lack of memory", (earlier, later) -> later);
    return new IOException(
        "the job's process ended with status " + process.exitValue() + ": " + lastWords);
  }
}

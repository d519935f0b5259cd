package io.wisense.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.embedded.EmbeddedFlink;
import io.wisense.embedded.EmbeddedJob;
import io.wisense.job.FlinkSettings;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The process whose CPU time is measured. It holds Flink and one job at a time, and no more. */
final class JobWorker {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final EmbeddedFlink flink;
  private @Nullable EmbeddedJob job;

  private JobWorker(Path folder, int slots) throws IOException {
    this.folder = folder;
    var settings = new Configuration();
    settings.set(CoreOptions.DEFAULT_PARALLELISM, slots);
    JobMetrics.addTo(settings);
    flink = new EmbeddedFlink(settings, folder);
    flink.start();
  }

  /** Takes a folder and the parallelism. Ends with its input, so it cannot outlive the bench. */
  public static void main(String[] args) {
    PrintStream answers = System.out;
    System.setOut(System.err);
    try (var orders = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      var worker = new JobWorker(Path.of(args[0]), Integer.parseInt(args[1]));
      for (String line = orders.readLine(); line != null; line = orders.readLine()) {
        answers.println(
            JSON.writeValueAsString(worker.obey(JSON.readValue(line, WorkerOrder.class))));
        answers.flush();
      }
    } catch (IOException | RuntimeException e) {
      System.err.println(e instanceof IOException ? e.getMessage() : e.toString());
      System.exit(1);
    }
    System.exit(0);
  }

  private WorkerOrder.Answer obey(WorkerOrder order) throws IOException {
    if (order instanceof WorkerOrder.StartJob start) {
      var options = new JobOptions(start.options());
      var environment = environment(FlinkSettings.withCheckpoints(options));
      KafkaJob.define(environment, options);
      replaceJob(environment);
    } else if (order instanceof WorkerOrder.StartPassThrough start) {
      var options = new JobOptions(start.options());
      var environment = environment(FlinkSettings.of(options));
      PassThrough.define(environment, options, start.first(), start.last());
      replaceJob(environment);
    }
    EmbeddedJob running = requireNonNull(job);
    boolean failed = order instanceof WorkerOrder.Checkpoint && !running.checkpoint();
    running.requireRunning();
    if (failed) {
      throw new IOException("a checkpoint failed");
    }
    return new WorkerOrder.Answer(WorkerCounters.now(), PassThrough.cost().orElse(null));
  }

  private StreamExecutionEnvironment environment(Configuration settings) {
    settings.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file://" + folder.resolve("state"));
    // A restart would do work twice, and the figures would be wrong.
    settings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    return new StreamExecutionEnvironment(settings);
  }

  private void replaceJob(StreamExecutionEnvironment environment) throws IOException {
    if (job != null) {
      job.cancel();
      job.awaitEnd();
    }
    job = flink.submit(environment.getStreamGraph().getJobGraph());
  }
}

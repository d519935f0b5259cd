package io.wisense.job;

import io.wisense.job.options.JobArguments;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.KafkaWait;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The entry point of the cluster jar: {@code flink run wisense-job.jar --config FILE}. */
public final class WisenseJob {

  private WisenseJob() {}

  /** Checks the options, prepares Kafka and submits the job. See {@link JobArguments}. */
  public static void main(String[] args) throws Exception {
    JobOptions options = JobArguments.parse(args);
    Configuration settings = FlinkSettings.withCheckpoints(options);
    JobArguments.savepoint(args)
        .ifPresent(path -> settings.set(StateRecoveryOptions.SAVEPOINT_PATH, path));
    var flink = StreamExecutionEnvironment.getExecutionEnvironment(settings);
    if (flink.getConfiguration().get(CheckpointingOptions.CHECKPOINTS_DIRECTORY) == null) {
      System.err.println(
          "wisense: set execution.checkpointing.dir in Flink's configuration. Without it,"
              + " checkpoints fail once a task holds 5 MB of state.");
    }
    prepare(options, line -> System.err.println("wisense: " + line));
    KafkaJob.define(flink, options);
    flink.execute();
  }

  /** Flink never restarts a job whose main method has thrown, so an absent Kafka is waited for. */
  private static void prepare(JobOptions options, Consumer<String> say)
      throws IOException, InterruptedException {
    Instant giveUp = Instant.now().plus(options.get(Options.WAIT_FOR_KAFKA));
    KafkaWait.outwait(
        () -> {
          KafkaJob.prepare(options, say);
          return options;
        },
        () -> Instant.now().isBefore(giveUp),
        say);
  }
}

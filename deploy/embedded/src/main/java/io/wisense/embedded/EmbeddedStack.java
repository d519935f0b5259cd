package io.wisense.embedded;

import io.wisense.Internal;
import io.wisense.job.FlinkSettings;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.slf4j.LoggerFactory;

/** A broker, a Flink cluster and the job in this process. They start side by side. */
public final class EmbeddedStack implements AutoCloseable {
  private static final Duration RETRY = Duration.ofMillis(100);
  private static final int MAX_RESTARTS_IN_A_ROW = 3;

  private final DataFolder folder;
  private final JobOptions options;
  private final EmbeddedKafka kafka;
  private final EmbeddedFlink flink;
  private final FolderKeeper keeper;
  private final Future<?> topicsReady;
  private final Future<JobGraph> flinkReady;

  /** Starts everything but the job, without waiting. The caller closes the folder afterwards. */
  public EmbeddedStack(JobOptions chosen, DataFolder folder, Ports ports) throws IOException {
    this.folder = folder;
    folder.disk().requireRoomToStart();
    kafka = new EmbeddedKafka(folder.kafka(), ports.kafka(), brokerSettings(folder));
    options = embedded(chosen);
    keeper = new FolderKeeper(folder, options);
    Configuration settings = settings();
    ports.addTo(settings);
    flink = new EmbeddedFlink(settings, folder.scratch());
    topicsReady =
        Steps.start(
            "start Kafka",
            () -> {
              BrokerLogs.mend(folder.kafka(), LoggerFactory.getLogger(EmbeddedStack.class)::warn);
              kafka.start();
              KafkaJob.prepare(options);
              keeper.start();
            });
    flinkReady =
        Steps.inBackground(
            "start Flink",
            () -> {
              flink.start();
              return graph(settings);
            });
  }

  /** Waits until the broker has its topics. */
  public KafkaConnection kafka() throws IOException {
    Steps.await("Kafka did not start", topicsReady);
    return options.kafka();
  }

  /** Waits for Flink, and starts the job from the folder's newest saved state, if any. */
  public EmbeddedJob startJob() throws IOException {
    Steps.await("Kafka did not start", topicsReady);
    return flink.submit(Steps.await("Flink did not start", flinkReady));
  }

  /** Throws if the folder's disk is full. Call it often, to stop before a write fails. */
  @Internal
  public void requireRoom() throws IOException {
    folder.requireRoom();
  }

  /** Flink's web page, once the job has started. */
  public URI webPage() {
    return flink.webPage();
  }

  /**
   * Waits until the output of all that is now on the CSI topic is written, or until told not to.
   */
  public void awaitProcessed(EmbeddedJob job, BooleanSupplier giveUp) throws IOException {
    // The job commits its offsets only when a checkpoint has flushed every sink.
    try (var backlog = new CsiBacklog(options.kafka(), options.consumerGroup())) {
      while (!giveUp.getAsBoolean() && !backlog.isCommitted()) {
        job.requireRunning();
        job.checkpoint();
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  /** Stops the job. If that matters, it first saves its state and commits its output. */
  public void stop(EmbeddedJob job) throws IOException {
    if (!folder.isKept() && options.get(Options.DELIVERY) == Options.Delivery.AT_LEAST_ONCE) {
      job.cancel();
      return;
    }
    while (!job.checkpoint()) {
      job.requireRunning();
      LockSupport.parkNanos(RETRY.toNanos());
    }
    job.stopWithSavepoint(folder.state());
  }

  @Override
  public void close() throws IOException {
    Steps.awaitQuietly(topicsReady);
    Steps.awaitQuietly(flinkReady);
    keeper.close();
    try (kafka) {
      flink.close();
    }
  }

  private static Map<String, String> brokerSettings(DataFolder folder) {
    var settings = new HashMap<>(freeingRoomSoon(folder.disk()));
    if (folder.isKept()) {
      // Quick heartbeats save a second at the start, and cost 1% of a core for as long as it runs.
      settings.put("broker.heartbeat.interval.ms", "2000");
    }
    return settings;
  }

  /** By default a broker keeps files of 1 GB, and deletes one up to six minutes after it could. */
  static Map<String, String> freeingRoomSoon(DiskRoom disk) {
    return Map.of(
        "log.segment.bytes", Long.toString(disk.segmentBytes()),
        "log.retention.check.interval.ms", "1000",
        // This is also how often the broker looks for logs to delete, so 0 would keep it busy.
        "log.segment.delete.delay.ms", "500");
  }

  private JobOptions embedded(JobOptions chosen) {
    JobOptions own =
        chosen
            .with(Options.SERVERS, kafka.servers())
            .with(Options.INPUT_START, "earliest")
            .withDefault(Options.TOPIC_PARTITIONS, "2");
    return folder.isKept() ? own : own.withDefault(Options.CSI_RETENTION, "1h");
  }

  private Configuration settings() {
    Configuration settings = FlinkSettings.withCheckpoints(options);
    settings.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, EmbeddedJob.flinkPath(folder.state()));
    settings.set(
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    // Tasks hand each record on at once. Any wait takes a timer thread for each of their outputs.
    settings.set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ZERO);
    // A power cut can leave the newest half written.
    settings.set(CheckpointingOptions.MAX_RETAINED_CHECKPOINTS, 2);
    settings.set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
    settings.set(
        RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, MAX_RESTARTS_IN_A_ROW);
    return settings;
  }

  private JobGraph graph(Configuration settings) throws IOException {
    if (options.kafka().hasRegistry()) {
      // The ids that it gives are kept in a topic.
      Steps.await("Kafka did not start", topicsReady);
    }
    var environment = new StreamExecutionEnvironment(settings);
    KafkaJob.define(environment, options);
    JobGraph graph = environment.getStreamGraph().getJobGraph();
    Optional<Path> saved = folder.states().newest();
    if (saved.isPresent()) {
      graph.setSavepointRestoreSettings(
          SavepointRestoreSettings.forPath(EmbeddedJob.flinkPath(saved.orElseThrow())));
    }
    return graph;
  }
}

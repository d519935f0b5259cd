package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.StackSession;
import io.wisense.embedded.Ports;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that start Kafka and Flink in this process. */
@Internal
public final class StackOptions {
  private static final int MAX_PORT = 65_535;

  @Mixin private JobFlags job = new JobFlags();
  @Mixin private FormatOption format = new FormatOption();
  @Mixin private DashboardOptions dashboard = new DashboardOptions();
  @Mixin private HistoryOptions history = new HistoryOptions();

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker's port on 127.0.0.1. Default: a free one.")
  private int kafkaPort;

  @Option(
      names = "--flink-port",
      paramLabel = "PORT",
      description = "The port of Flink's web page on 127.0.0.1. Default: a free one.")
  private int flinkPort;

  @Option(
      names = "--job-metrics-port",
      paramLabel = "PORT",
      description = "Serve the job's metrics to Prometheus, on all interfaces. Default: off.")
  private int metricsPort;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "Write the topics for a schema registry with Confluent's API.")
  private @Nullable String registry;

  /** Checks the options without starting anything. */
  public StackSession session(CommandLine command) throws IOException {
    if (IntStream.of(kafkaPort, flinkPort, metricsPort).anyMatch(p -> p < 0 || p > MAX_PORT)) {
      throw new UsageException("a port is a number from 1 to " + MAX_PORT);
    }
    JobOptions options =
        job.options(registry == null ? Map.of() : Map.of(Options.SCHEMA_REGISTRY.key(), registry));
    if (options.has(Options.SERVERS)
        || options.has(Options.INPUT_START)
        || options.kafka().clientProperties().containsKey("security.protocol")) {
      throw new UsageException(
          "this command starts a broker of its own, so remove kafka.bootstrap.servers,"
              + " kafka.security.protocol and input.start. For your own Kafka, see"
              + " docs/operations.md");
    }
    JobFlags.warnOfMissingAlerts(options, command.getErr());
    return new StackSession(
        options,
        new Ports(kafkaPort, flinkPort, metricsPort),
        dashboard.settings(command.getErr()::println),
        history.changes(),
        format.printers(command),
        command.getErr());
  }
}

package io.wisense.cli.export;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.kafka.KafkaConnection;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that posts a topic's records over HTTP. */
@Internal
public final class DeliveryOptions {
  /** Kafka takes a partition from a consumer that is busy for five minutes. */
  private static final int MAX_TIMEOUT_S = 120;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description =
          "Kafka consumer group; give each receiver its own. Default: PREFIX-${COMMAND-NAME}.")
  private @Nullable String group;

  @Option(
      names = "--skip-old",
      description = "A new group starts at the next record, not the oldest.")
  private boolean skipOld;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for an answer. Default: ${DEFAULT-VALUE}.")
  private int timeoutS = 10;

  /** The group that was given, or else the one of this command. */
  public String group(KafkaConnection kafka, String command) {
    return group == null ? kafka.topics().prefix() + "-" + command : group;
  }

  public boolean skipOld() {
    return skipOld;
  }

  public Duration timeout() {
    if (timeoutS < 1 || timeoutS > MAX_TIMEOUT_S) {
      throw new UsageException("--timeout must be from 1 to " + MAX_TIMEOUT_S);
    }
    return Duration.ofSeconds(timeoutS);
  }
}

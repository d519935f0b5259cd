package io.wisense.consumers;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Tells a quiet topic from a dead broker, which a consumer polls without a word. */
public final class BrokerWatch {
  private static final Duration INTERVAL = Duration.ofSeconds(3);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration ONE_ANSWER = Duration.ofSeconds(1);
  private static final String SILENT = " does not answer; waiting.";

  private final KafkaConnection kafka;
  private final KafkaConsumer<?, ?> consumer;
  private final Consumer<String> warnings;
  private Instant nextQuestion = Instant.now().plus(INTERVAL);
  private boolean connected = true;

  /** {@code warnings} takes a line when the broker goes, and one when it is back. */
  public BrokerWatch(
      KafkaConnection kafka, KafkaConsumer<?, ?> consumer, Consumer<String> warnings) {
    this.kafka = kafka;
    this.consumer = consumer;
    this.warnings = warnings;
  }

  /** Notes that records have arrived. */
  public void heard() {
    report(true);
  }

  /** Asks the broker a question if it has been quiet for a while. This can take some seconds. */
  public void check(Collection<TopicPartition> partitions) {
    if (Instant.now().isAfter(nextQuestion)) {
      try {
        consumer.endOffsets(partitions, PATIENCE);
        report(true);
      } catch (TimeoutException e) {
        report(false);
      }
    }
  }

  /** False while the broker does not answer. */
  @Internal
  public boolean connected() {
    return connected;
  }

  private void report(boolean answers) {
    if (answers != connected) {
      warnings.accept("Kafka at " + kafka.servers() + (answers ? " is back." : trouble()));
    }
    connected = answers;
    nextQuestion = Instant.now().plus(INTERVAL);
  }

  private String trouble() {
    try {
      List<String> leaderless =
          consumer.listTopics(ONE_ANSWER).values().stream()
              .flatMap(List::stream)
              .filter(info -> kafka.topics().all().contains(info.topic()))
              .filter(info -> info.leader() == null || info.leader().isEmpty())
              .map(info -> info.topic() + "-" + info.partition())
              .sorted()
              .toList();
      return leaderless.isEmpty() ? SILENT : " has no leader for " + leaderless + "; waiting.";
    } catch (TimeoutException e) {
      return SILENT;
    }
  }
}

package io.wisense.notify;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Commits each partition up to its first alert that still waits. */
final class OffsetCommitter {
  private final KafkaConsumer<String, byte[]> consumer;
  private final RetryQueue outbox;
  private final Consumer<String> log;
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private boolean inFlight;

  OffsetCommitter(KafkaConsumer<String, byte[]> consumer, RetryQueue outbox, Consumer<String> log) {
    this.consumer = consumer;
    this.outbox = outbox;
    this.log = log;
  }

  /** Does not wait, so that a slow broker holds up no alert. A failed commit is tried again. */
  void advance() {
    var offsets = dealtWith();
    if (!inFlight && !offsets.isEmpty() && !offsets.equals(committed)) {
      inFlight = true;
      consumer.commitAsync(
          offsets,
          (sent, failure) -> {
            inFlight = false;
            committed = failure == null ? offsets : Map.of();
          });
    }
  }

  /** The last commit of an orderly stop. */
  void finish() {
    try {
      consumer.commitSync(dealtWith(), Duration.ofSeconds(5));
    } catch (KafkaException e) {
      log.accept("Kafka did not take the last commit, so some alerts may be posted again.");
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> dealtWith() {
    var offsets = new HashMap<TopicPartition, OffsetAndMetadata>();
    try {
      for (TopicPartition partition : consumer.assignment()) {
        long read = consumer.position(partition, Duration.ZERO);
        offsets.put(
            partition,
            new OffsetAndMetadata(outbox.firstOffset(partition.partition()).orElse(read)));
      }
      return offsets;
    } catch (TimeoutException positionNotYetKnown) {
      return Map.of();
    }
  }
}

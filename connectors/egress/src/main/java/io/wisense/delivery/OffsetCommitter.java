package io.wisense.delivery;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Commits each partition up to its first record that is not yet dealt with. */
final class OffsetCommitter {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final KafkaConsumer<String, byte[]> consumer;
  private final LetterOutbox<?> outbox;
  private final Map<Integer, ? extends LetterSource<?>> sources;
  private final Consumer<String> log;
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private List<String> marks = List.of();
  private boolean inFlight;

  OffsetCommitter(
      KafkaConsumer<String, byte[]> consumer,
      LetterOutbox<?> outbox,
      Map<Integer, ? extends LetterSource<?>> sources,
      Consumer<String> log) {
    this.consumer = consumer;
    this.outbox = outbox;
    this.sources = sources;
    this.log = log;
  }

  /**
   * Waits only for a new mark, so that a slow broker holds up few letters. A failed commit is tried
   * again.
   */
  void advance() {
    var offsets = dealtWith();
    if (offsets.isEmpty() || offsets.equals(committed)) {
      return;
    }
    List<String> newMarks =
        offsets.values().stream()
            .map(OffsetAndMetadata::metadata)
            .filter(mark -> !mark.isEmpty())
            .toList();
    if (!newMarks.equals(marks)) {
      marks = newMarks;
      commitNow(offsets);
    } else if (!inFlight) {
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
    commitNow(dealtWith());
  }

  private void commitNow(Map<TopicPartition, OffsetAndMetadata> offsets) {
    try {
      consumer.commitSync(offsets, PATIENCE);
      committed = offsets;
    } catch (KafkaException e) {
      log.accept("Kafka did not take the last commit, so some messages may be posted again.");
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> dealtWith() {
    var offsets = new HashMap<TopicPartition, OffsetAndMetadata>();
    try {
      for (TopicPartition partition : consumer.assignment()) {
        LetterSource<?> source = sources.get(partition.partition());
        if (source != null) {
          long read = consumer.position(partition, Duration.ZERO);
          long first =
              Math.min(
                  outbox.firstOffset(partition.partition()).orElse(read),
                  source.firstHeldOffset().orElse(read));
          offsets.put(partition, new OffsetAndMetadata(first, source.mark()));
        }
      }
      return offsets;
    } catch (TimeoutException positionNotYetKnown) {
      return Map.of();
    }
  }
}

package io.wisense.consumers;

import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** What every reader of wisense's topics does alike. */
public final class Consumers {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private Consumers() {}

  /** Returns a topic's partitions, or says whether the broker or the topic is missing. */
  public static List<TopicPartition> partitions(
      KafkaConnection kafka, Consumer<?, ?> consumer, String topic) throws IOException {
    try {
      var partitions = consumer.partitionsFor(topic, PATIENCE);
      if (partitions.isEmpty()) {
        throw new IOException(
            "Kafka at %s has no topic %s. Start the job first, or check --topic-prefix."
                .formatted(kafka.servers(), topic));
      }
      return partitions.stream().map(p -> new TopicPartition(topic, p.partition())).toList();
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  /** Names a record's place, for messages. */
  public static String place(ConsumerRecord<?, ?> record) {
    return "%s, partition %s, offset %s"
        .formatted(record.topic(), record.partition(), record.offset());
  }
}

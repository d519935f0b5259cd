package io.wisense.delivery;

import io.wisense.Internal;
import io.wisense.consumers.Consumers;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Lets a consumer start together with the job that makes its topics. */
@Internal
public final class NewTopicWait {
  /** A run that is started at the same time makes its topics a second or two after its broker. */
  private static final int PATIENCE_S = 10;

  private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(15);

  private NewTopicWait() {}

  /** Returns the topic's partitions, or says whether the broker or the topic is missing. */
  public static List<TopicPartition> partitions(
      KafkaConnection kafka, String topic, BooleanSupplier stopping) throws IOException {
    try (var consumer = kafka.consumer(Map.of())) {
      for (int waitedS = 0; waitedS < PATIENCE_S && !stopping.getAsBoolean(); waitedS++) {
        if (!consumer.partitionsFor(topic, ANSWER_PATIENCE).isEmpty()) {
          break;
        }
        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
      }
      return Consumers.partitions(kafka, consumer, topic);
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }
}

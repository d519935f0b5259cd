package io.wisense.consumers;

import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Follows every partition of some topics, also those added later, outside any consumer group. */
public final class TopicTail implements AutoCloseable {
  private static final Duration RECENT = Duration.ofMinutes(10);
  private static final Duration CHECK_INTERVAL = Duration.ofSeconds(3);
  private static final Duration CHECK_PATIENCE = Duration.ofSeconds(5);
  private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(60);

  /** A topic, and where to start in it. */
  public record Topic(String name, Start start) {}

  /** Takes each record that is read. */
  public interface Sink {
    void accept(ConsumerRecord<String, byte[]> record);
  }

  private final KafkaConnection kafka;
  private final Consumer<String, byte[]> consumer;
  private Instant nextCheck = Instant.now().plus(CHECK_INTERVAL);
  private boolean connected = true;

  private TopicTail(KafkaConnection kafka) {
    this.kafka = kafka;
    consumer =
        kafka.consumer(Map.of("auto.offset.reset", "earliest", "metadata.max.age.ms", "10000"));
  }

  /** Connects, or says whether the broker or a topic is missing. */
  public static TopicTail open(KafkaConnection kafka, List<Topic> topics) throws IOException {
    var tail = new TopicTail(kafka);
    try {
      for (Topic topic : topics) {
        if (topic.start() != Start.SKIP) {
          tail.follow(topic);
        }
      }
      return tail;
    } catch (IOException | RuntimeException e) {
      tail.close();
      throw e;
    }
  }

  /** Hands over what has arrived, waiting at most about this long if nothing has. */
  public void poll(Duration timeout, Sink sink) {
    var records = consumer.poll(timeout);
    records.forEach(sink::accept);
    connected |= !records.isEmpty();
    if (Instant.now().isAfter(nextCheck)) {
      check(records.isEmpty());
      nextCheck = Instant.now().plus(CHECK_INTERVAL);
    }
  }

  /** Hands over everything that has been committed by now. */
  public void drain(Sink sink) throws IOException {
    var ends = consumer.endOffsets(consumer.assignment());
    Instant giveUp = Instant.now().plus(DRAIN_PATIENCE);
    while (ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      var records = consumer.poll(Duration.ofMillis(100));
      records.forEach(sink::accept);
      if (!records.isEmpty()) {
        giveUp = Instant.now().plus(DRAIN_PATIENCE);
      } else if (Instant.now().isAfter(giveUp)) {
        throw new IOException(
            "Kafka at " + kafka.servers() + " stopped answering before all was read.");
      }
    }
  }

  boolean connected() {
    return connected;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
  }

  private void follow(Topic topic) throws IOException {
    var partitions = Consumers.partitions(kafka, consumer, topic.name());
    var all = new ArrayList<>(consumer.assignment());
    all.addAll(partitions);
    consumer.assign(all);
    if (topic.start() == Start.BEGINNING) {
      consumer.seekToBeginning(partitions);
      return;
    }
    consumer.endOffsets(partitions).forEach(consumer::seek);
    if (topic.start() == Start.RECENT) {
      long sinceMs = Instant.now().minus(RECENT).toEpochMilli();
      consumer
          .offsetsForTimes(partitions.stream().collect(Collectors.toMap(p -> p, p -> sinceMs)))
          .forEach(
              (partition, found) -> {
                if (found != null) {
                  consumer.seek(partition, found.offset());
                }
              });
    }
  }

  /** A consumer polls a dead broker in silence, so a quiet one is asked a question. */
  private void check(boolean quiet) {
    try {
      var all = new HashSet<>(consumer.assignment());
      for (String topic : all.stream().map(TopicPartition::topic).distinct().toList()) {
        consumer
            .partitionsFor(topic, CHECK_PATIENCE)
            .forEach(found -> all.add(new TopicPartition(topic, found.partition())));
      }
      consumer.assign(all);
      if (quiet) {
        consumer.endOffsets(all, CHECK_PATIENCE);
      }
      connected = true;
    } catch (TimeoutException e) {
      connected = false;
    }
  }
}

package io.wisense.consumers;

import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Follows every partition of some topics, also those added later, outside any consumer group. */
final class TopicTail implements AutoCloseable {
  private static final Duration RECENT = Duration.ofMinutes(10);
  private static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(10);
  private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(60);

  /** A topic, and where to start in it. {@code recent} is what counts as {@link Start#RECENT}. */
  record Topic(String name, Start start, Duration recent) {
    Topic(String name, Start start) {
      this(name, start, RECENT);
    }
  }

  /** Takes each record that is read. */
  interface Sink {
    void accept(ConsumerRecord<String, byte[]> record);
  }

  private final KafkaConnection kafka;
  private final KafkaConsumer<String, byte[]> consumer;
  private final BrokerWatch broker;
  private Instant nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL);

  private TopicTail(KafkaConnection kafka, Consumer<String> warnings) {
    this.kafka = kafka;
    consumer =
        kafka.consumer(Map.of("auto.offset.reset", "earliest", "metadata.max.age.ms", "10000"));
    broker = new BrokerWatch(kafka, consumer, warnings);
  }

  /** Connects, or says whether the broker or a topic is missing. */
  static TopicTail open(KafkaConnection kafka, List<Topic> topics, Consumer<String> warnings)
      throws IOException {
    var tail = new TopicTail(kafka, warnings);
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
  void poll(Duration timeout, Sink sink) {
    var records = consumer.poll(timeout);
    records.forEach(sink::accept);
    if (!records.isEmpty()) {
      broker.heard();
    }
    broker.check(consumer.assignment());
    if (broker.connected() && Instant.now().isAfter(nextDiscovery)) {
      discoverPartitions();
    }
  }

  /** Hands over everything that has been committed by now. */
  void drain(Sink sink) throws IOException {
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
    return broker.connected();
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
      long sinceMs = Instant.now().minus(topic.recent()).toEpochMilli();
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

  private void discoverPartitions() {
    try {
      var all = new HashSet<>(consumer.assignment());
      for (String topic : all.stream().map(TopicPartition::topic).distinct().toList()) {
        consumer
            .partitionsFor(topic, Duration.ofSeconds(1))
            .forEach(found -> all.add(new TopicPartition(topic, found.partition())));
      }
      consumer.assign(all);
      nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL);
    } catch (TimeoutException e) {
      nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL.dividedBy(2));
    }
  }
}

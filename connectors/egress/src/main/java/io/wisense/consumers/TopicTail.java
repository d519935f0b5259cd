package io.wisense.consumers;

import static java.util.Objects.requireNonNullElse;

import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Follows every partition of some topics, also those added later, and joins no consumer group. */
final class TopicTail implements AutoCloseable {
  private static final Duration RECENT = Duration.ofMinutes(10);
  private static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(10);
  private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(10);
  private static final Duration DRAIN_PATIENCE = Duration.ofSeconds(60);

  /** A topic, and where to start in it. {@code since} is what counts as {@link Start#RECENT}. */
  record Topic(String name, Start start, @Nullable Instant since, boolean optional) {
    Topic(String name, Start start) {
      this(name, start, null, false);
    }
  }

  /** Takes each record that is read. */
  interface Sink {
    void accept(ConsumerRecord<String, byte[]> record);
  }

  private final KafkaConnection kafka;
  private final KafkaConsumer<String, byte[]> consumer;
  private final BrokerWatch broker;
  private final Consumer<String> warnings;

  /** Optional topics that are missing or closed to this user, and may be there later. */
  private final List<Topic> awaited = new ArrayList<>();

  private Instant nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL);

  private TopicTail(KafkaConnection kafka, @Nullable String group, Consumer<String> warnings) {
    this.kafka = kafka;
    this.warnings = warnings;
    var settings =
        new HashMap<>(Map.of("auto.offset.reset", "earliest", "metadata.max.age.ms", "10000"));
    if (group != null) {
      settings.put("group.id", group);
    }
    consumer = kafka.consumer(settings);
    broker = new BrokerWatch(kafka, consumer, warnings);
  }

  /** Connects, or says whether the broker or a topic is missing. */
  static TopicTail open(
      KafkaConnection kafka, @Nullable String group, List<Topic> topics, Consumer<String> warnings)
      throws IOException {
    var tail = new TopicTail(kafka, group, warnings);
    try {
      for (Topic topic : topics) {
        if (topic.optional() && !tail.isReadable(topic)) {
          tail.awaited.add(topic);
        } else {
          tail.follow(topic);
        }
      }
      if (!tail.awaited.isEmpty()) {
        warnings.accept(
            "Going on without %s until they can be read. Start a job of this version, or grant this user access."
                .formatted(tail.awaited.stream().map(Topic::name).toList()));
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
    drain(consumer.endOffsets(consumer.assignment()), sink);
  }

  /** Hands over at least what Kafka got before a time. */
  void drainUntil(Instant time, Sink sink) throws IOException {
    drain(TopicSlice.offsetsAt(consumer, time), sink);
  }

  private void drain(Map<TopicPartition, Long> ends, Sink sink) throws IOException {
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

  boolean isCaughtUp() {
    return connected()
        && consumer.assignment().stream()
            .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0);
  }

  void resume(Predicate<String> acceptsMark) {
    consumer
        .committed(consumer.assignment())
        .forEach(
            (partition, committed) -> {
              if (committed != null && acceptsMark.test(committed.metadata())) {
                consumer.seek(partition, committed.offset());
              }
            });
  }

  void commit(String mark) {
    var offsets = new HashMap<TopicPartition, OffsetAndMetadata>();
    consumer
        .assignment()
        .forEach(
            partition ->
                offsets.put(
                    partition,
                    new OffsetAndMetadata(consumer.position(partition, ANSWER_PATIENCE), mark)));
    consumer.commitSync(offsets, ANSWER_PATIENCE);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
  }

  private boolean isReadable(Topic topic) throws IOException {
    try {
      return !consumer.partitionsFor(topic.name(), ANSWER_PATIENCE).isEmpty();
    } catch (AuthorizationException e) {
      return false;
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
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
      long sinceMs = requireNonNullElse(topic.since(), Instant.now().minus(RECENT)).toEpochMilli();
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
      for (Topic topic : List.copyOf(awaited)) {
        if (isReadable(topic)) {
          follow(topic);
          awaited.remove(topic);
          warnings.accept("Reading " + topic.name() + " now.");
        }
      }
      nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL);
    } catch (TimeoutException | IOException e) {
      nextDiscovery = Instant.now().plus(DISCOVERY_INTERVAL.dividedBy(2));
    }
  }
}

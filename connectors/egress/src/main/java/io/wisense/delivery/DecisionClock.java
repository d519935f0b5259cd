package io.wisense.delivery;

import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Lets sources decide only on what is current. Two topics have no common order, so before each
 * decision it reads the look-up topics to their ends, and finds out how far the main one is read.
 */
final class DecisionClock implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  /** Letters wait while Kafka is being asked, so a Kafka that is away must be given up soon. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final KafkaConnection kafka;
  private final KafkaConsumer<String, byte[]> consumer;
  private final @Nullable TopicReader lookUps;
  private Map<TopicPartition, Long> ends = Map.of();
  private Instant asked = Instant.EPOCH;
  private long dueNs = System.nanoTime();
  private boolean answered = true;

  DecisionClock(
      KafkaConnection kafka,
      KafkaConsumer<String, byte[]> consumer,
      List<TopicRoute<?>> routes,
      Consumer<String> log)
      throws IOException {
    this.kafka = kafka;
    this.consumer = consumer;
    var properties = new HashMap<>(kafka.clientProperties());
    properties.putIfAbsent("default.api.timeout.ms", Long.toString(PATIENCE.toMillis()));
    var impatient = new KafkaConnection(kafka.servers(), kafka.topics(), properties);
    try {
      lookUps = routes.isEmpty() ? null : new TopicReader(impatient, null, routes, log);
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  /** False if the topics could not be read when that was last tried. */
  boolean isAnswered() {
    return answered;
  }

  /** Has the sources decide, if it is time to and Kafka answers. */
  void tick(Collection<? extends LetterSource<?>> sources) throws IOException {
    if (lookUps == null || System.nanoTime() - dueNs < 0) {
      return;
    }
    try {
      Instant readUntil = readUntil();
      answered = drain(lookUps);
      if (answered) {
        sources.forEach(source -> source.decide(readUntil));
      }
    } catch (TimeoutException e) {
      answered = false;
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
    dueNs = System.nanoTime() + INTERVAL.toNanos();
  }

  @Override
  public void close() {
    if (lookUps != null) {
      lookUps.close();
    }
  }

  private static boolean drain(TopicReader reader) {
    // Polling finds partitions that were added.
    reader.poll(Duration.ZERO);
    try {
      reader.drain();
      return true;
    } catch (IOException stoppedAnswering) {
      return false;
    }
  }

  /** The ends are kept until they are reached, as a busy topic is never read to its newest end. */
  private @Nullable Instant readUntil() {
    if (!ends.keySet().equals(consumer.assignment())) {
      asked = Instant.now();
      ends = consumer.endOffsets(consumer.assignment(), PATIENCE);
    }
    for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
      if (consumer.position(end.getKey(), PATIENCE) < end.getValue()) {
        return null;
      }
    }
    ends = Map.of();
    return asked;
  }
}

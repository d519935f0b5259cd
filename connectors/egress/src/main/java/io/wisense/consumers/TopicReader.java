package io.wisense.consumers;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Reads several topics, as Avro or JSON, and says what it had to skip. For one thread. */
@Internal
public final class TopicReader implements AutoCloseable {
  private final SchemaTopic schemas;
  private final TopicTail tail;
  private final Consumer<String> warnings;
  private final Map<String, Decoding<?>> byTopic = new HashMap<>();
  private long undecodable;

  /**
   * Connects, and fixes where reading starts.
   *
   * @param group the consumer group for {@link #commit}, if any. The reader never joins it
   * @throws IOException if the broker or a topic that is not optional is not there
   */
  public TopicReader(
      KafkaConnection kafka,
      @Nullable String group,
      List<TopicRoute<?>> routes,
      Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    schemas = new SchemaTopic(kafka);
    routes.forEach(route -> byTopic.put(route.topic(), Decoding.of(route, schemas)));
    List<TopicTail.Topic> topics =
        routes.stream()
            .map(
                route ->
                    new TopicTail.Topic(
                        route.topic(), route.start(), route.since(), route.optional()))
            .toList();
    tail = TopicTail.open(kafka, group, topics, warnings);
  }

  /** Hands on everything that the topics hold now. */
  public static void readAll(
      KafkaConnection kafka, List<TopicRoute<?>> routes, Consumer<String> warnings)
      throws IOException {
    try (var reader = new TopicReader(kafka, null, routes, warnings)) {
      reader.drain();
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  /** Hands on what has arrived, waiting at most about this long if nothing has. */
  public void poll(Duration timeout) {
    tail.poll(timeout, this::deliver);
  }

  /** Hands on everything that has been committed by now. */
  public void drain() throws IOException {
    tail.drain(this::deliver);
  }

  /** The same, but it may leave out what Kafka got after a time. */
  public void drainUntil(Instant time) throws IOException {
    tail.drainUntil(time, this::deliver);
  }

  /** False while the broker does not answer. The reader reconnects by itself. */
  public boolean connected() {
    return tail.connected();
  }

  /** Whether all has been handed on that the broker had when it last answered. */
  public boolean isCaughtUp() {
    return tail.isCaughtUp();
  }

  /** Goes to the group's offsets, where they were committed with a mark that is accepted. */
  public void resume(Predicate<String> acceptsMark) {
    tail.resume(acceptsMark);
  }

  /** Commits all that has been handed on, with a mark for {@link #resume}. */
  public void commit(String mark) {
    tail.commit(mark);
  }

  /** Reports how many records were skipped, if any. */
  @Override
  public void close() {
    tail.close();
    schemas.close();
    if (undecodable > 1) {
      warnings.accept("Skipped " + undecodable + " unreadable records in all.");
    }
  }

  private void deliver(ConsumerRecord<String, byte[]> record) {
    try {
      requireNonNull(byTopic.get(record.topic())).deliver(record);
    } catch (IOException e) {
      undecodable++;
      // The 1st, 2nd, 4th, 8th and so on, so that a wrong topic does not flood the terminal.
      if (Long.bitCount(undecodable) == 1) {
        warnings.accept(
            UserText.printable(
                "Skipped an unreadable record (%s so far) in %s: %s"
                    .formatted(undecodable, Consumers.place(record), e.getMessage())));
      }
    }
  }

  private record Decoding<T extends SpecificRecord>(
      TopicDecoder<T> decoder, TopicRoute.Receiver<T> receiver) {
    static <T extends SpecificRecord> Decoding<T> of(TopicRoute<T> route, SchemaTopic schemas) {
      return new Decoding<>(new TopicDecoder<>(route.type(), schemas), route.receiver());
    }

    void deliver(ConsumerRecord<String, byte[]> record) throws IOException {
      if (record.value() != null || record.key() == null || !receiver.erase(record.key())) {
        receiver.accept(decoder.decode(record.value()), record);
      }
    }
  }
}

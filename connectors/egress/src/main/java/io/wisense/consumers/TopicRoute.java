package io.wisense.consumers;

import io.wisense.Internal;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A topic to read, and who gets its records.
 *
 * @param since the time at which to start, in place of {@code start}
 * @param optional whether reading goes on without it. A job of an earlier release has not made it,
 *     and its users' access rules do not name it
 */
@Internal
public record TopicRoute<T extends SpecificRecord>(
    String topic,
    Class<T> type,
    Start start,
    @Nullable Instant since,
    boolean optional,
    Receiver<T> receiver) {
  /** A route that a reader cannot do without. */
  public TopicRoute(String topic, Class<T> type, Start start, Receiver<T> receiver) {
    this(topic, type, start, null, false, receiver);
  }

  /** Takes a topic's records, in Kafka's order and with any repeats. */
  @Internal
  public interface Receiver<T> {
    void accept(T value, ConsumerRecord<String, byte[]> record);

    /** Takes a tombstone, and returns false if the topic should have none. */
    default boolean erase(String key) {
      return false;
    }
  }

  /** A topic whose records are all that matters. */
  public static <T extends SpecificRecord> TopicRoute<T> of(
      String topic, Class<T> type, Start start, Consumer<T> values) {
    return new TopicRoute<>(topic, type, start, (value, record) -> values.accept(value));
  }

  /** A compacted topic, from its beginning. {@code erased} takes the key of each tombstone. */
  public static <T extends SpecificRecord> TopicRoute<T> compacted(
      String topic, Class<T> type, Consumer<T> values, Consumer<String> erased) {
    return new TopicRoute<>(
        topic,
        type,
        Start.BEGINNING,
        new Receiver<>() {
          @Override
          public void accept(T value, ConsumerRecord<String, byte[]> record) {
            values.accept(value);
          }

          @Override
          public boolean erase(String key) {
            erased.accept(key);
            return true;
          }
        });
  }

  /** The same route, for a reader that can do without it. */
  public TopicRoute<T> ifReadable() {
    return new TopicRoute<>(topic, type, start, since, true, receiver);
  }

  /** The same route, from what Kafka has stored since a time. */
  public TopicRoute<T> from(Instant time) {
    return new TopicRoute<>(topic, type, Start.RECENT, time, optional, receiver);
  }
}

package io.wisense.consumers;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads results and alerts, as Avro or JSON, and drops the repeats that at-least-once delivery
 * brings. It joins no consumer group. For one thread.
 */
public final class OutputReader implements AutoCloseable {
  private final TopicReader reader;

  /**
   * Connects, and fixes where reading starts.
   *
   * @throws IOException if the broker or a topic is not there
   */
  public OutputReader(KafkaConnection kafka, Starts starts, OutputListener listener)
      throws IOException {
    reader =
        new TopicReader(kafka, null, routes(kafka.topics(), starts, listener), listener::warning);
  }

  /** A reader of results and alerts alone. */
  public OutputReader(
      KafkaConnection kafka, Start resultsFrom, Start alertsFrom, OutputListener listener)
      throws IOException {
    this(kafka, new Starts(resultsFrom, alertsFrom, Start.SKIP), listener);
  }

  /** The routes of such a reader, for a {@link TopicReader} that reads other topics too. */
  @Internal
  public static List<TopicRoute<?>> routes(Topics topics, Starts starts, OutputListener listener) {
    var repeats = new Repeats();
    TopicRoute.Receiver<Respiration> results =
        (result, record) -> {
          if (repeats.isNew(result)) {
            listener.result(result, Instant.ofEpochMilli(record.timestamp()));
          }
        };
    return Stream.<TopicRoute<?>>of(
            new TopicRoute<>(topics.respiration(), Respiration.class, starts.results(), results),
            TopicRoute.of(
                topics.alerts(),
                Alert.class,
                starts.alerts(),
                only(repeats::isNew, listener::alert)),
            TopicRoute.of(
                topics.advisories(),
                Advisory.class,
                starts.advisories(),
                only(repeats::isNew, listener::advisory)),
            TopicRoute.of(topics.rejected(), Rejected.class, starts.rejected(), listener::rejected))
        .filter(route -> route.start() != Start.SKIP)
        .toList();
  }

  /** Hands the listener what has arrived, waiting at most about this long if nothing has. */
  public void poll(Duration timeout) {
    reader.poll(timeout);
  }

  /** Hands the listener everything that has been committed by now. */
  public void drain() throws IOException {
    reader.drain();
  }

  /** False while the broker does not answer. The reader reconnects by itself. */
  public boolean connected() {
    return reader.connected();
  }

  /** Reports how many records were skipped, if any. */
  @Override
  public void close() {
    reader.close();
  }

  private static <T> Consumer<T> only(Predicate<T> wanted, Consumer<T> next) {
    return value -> {
      if (wanted.test(value)) {
        next.accept(value);
      }
    };
  }
}

package io.wisense.consumers;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.TopicDecoder;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Reads results and alerts, as Avro or JSON, and drops the repeats that at-least-once delivery
 * brings. It joins no consumer group. For one thread.
 */
public final class OutputReader implements AutoCloseable {
  private final KafkaConnection kafka;
  private final SchemaTopic schemas;
  private final TopicTail tail;
  private final OutputListener listener;
  private final TopicDecoder<Respiration> results;
  private final TopicDecoder<Alert> alerts;
  private final TopicDecoder<Advisory> advisories;
  private final TopicDecoder<Rejected> rejected;
  private final Repeats repeats = new Repeats();
  private long undecodable;

  /**
   * Connects, and fixes where reading starts.
   *
   * @throws IOException if the broker or a topic is not there
   */
  public OutputReader(KafkaConnection kafka, Starts starts, OutputListener listener)
      throws IOException {
    this.kafka = kafka;
    schemas = new SchemaTopic(kafka);
    this.listener = listener;
    results = new TopicDecoder<>(Respiration.class, schemas);
    alerts = new TopicDecoder<>(Alert.class, schemas);
    advisories = new TopicDecoder<>(Advisory.class, schemas);
    rejected = new TopicDecoder<>(Rejected.class, schemas);
    tail =
        TopicTail.open(
            kafka,
            List.of(
                new TopicTail.Topic(kafka.topics().respiration(), starts.results()),
                new TopicTail.Topic(kafka.topics().alerts(), starts.alerts()),
                new TopicTail.Topic(kafka.topics().advisories(), starts.advisories()),
                new TopicTail.Topic(kafka.topics().rejected(), starts.rejected())),
            listener::warning);
  }

  /** A reader of results and alerts alone. */
  public OutputReader(
      KafkaConnection kafka, Start resultsFrom, Start alertsFrom, OutputListener listener)
      throws IOException {
    this(kafka, new Starts(resultsFrom, alertsFrom, Start.SKIP), listener);
  }

  /** Hands the listener what has arrived, waiting at most about this long if nothing has. */
  public void poll(Duration timeout) {
    tail.poll(timeout, this::deliver);
  }

  /** Hands the listener everything that has been committed by now. */
  public void drain() throws IOException {
    tail.drain(this::deliver);
  }

  /** False while the broker does not answer. The reader reconnects by itself. */
  public boolean connected() {
    return tail.connected();
  }

  /** Reports how many records were skipped, if any. */
  @Override
  public void close() {
    tail.close();
    schemas.close();
    if (undecodable > 1) {
      listener.warning("Skipped " + undecodable + " unreadable records in all.");
    }
  }

  private void deliver(ConsumerRecord<String, byte[]> record) {
    try {
      if (record.topic().equals(kafka.topics().rejected())) {
        listener.rejected(rejected.decode(record.value()));
        return;
      }
      if (record.topic().equals(kafka.topics().alerts())) {
        Alert alert = alerts.decode(record.value());
        if (repeats.isNew(alert)) {
          listener.alert(alert);
        }
        return;
      }
      if (record.topic().equals(kafka.topics().advisories())) {
        Advisory advisory = advisories.decode(record.value());
        if (repeats.isNew(advisory)) {
          listener.advisory(advisory);
        }
        return;
      }
      Respiration result = results.decode(record.value());
      if (repeats.isNew(result)) {
        listener.result(result, Instant.ofEpochMilli(record.timestamp()));
      }
    } catch (IOException e) {
      undecodable++;
      // The 1st, 2nd, 4th, 8th and so on, so that a wrong topic does not flood the terminal.
      if (Long.bitCount(undecodable) == 1) {
        listener.warning(
            UserText.printable(
                "Skipped an unreadable record (%s so far) in %s: %s"
                    .formatted(undecodable, Consumers.place(record), e.getMessage())));
      }
    }
  }
}

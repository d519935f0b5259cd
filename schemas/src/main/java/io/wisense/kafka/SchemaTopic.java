package io.wisense.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The compacted topic on which writers publish their schemas, so that a reader from another build
 * can resolve their records. The key is the fingerprint in 16 hex digits, the value the schema's
 * JSON. Thread-safe.
 */
public final class SchemaTopic implements SchemaStore, AutoCloseable {
  /** More versions than any site runs at once, so that honest writers never meet the limit. */
  private static final int LOOK_UPS_AT_ONCE = 20;

  /** A bridge's first batch follows its schema by about a second, so this is fresh enough. */
  private static final long LOOK_UP_INTERVAL_NS = Duration.ofMillis(250).toNanos();

  private final KafkaConnection kafka;
  private final Map<Long, Schema> schemas = new HashMap<>();
  private @Nullable Consumer<String, byte[]> consumer;
  private long nextLookUpNs = System.nanoTime() - LOOK_UPS_AT_ONCE * LOOK_UP_INTERVAL_NS;

  /** A store that connects when it first meets an unknown fingerprint. */
  public SchemaTopic(KafkaConnection kafka) {
    this.kafka = kafka;
  }

  /** Publishes schemas and waits for the broker. Call it before writing records that use them. */
  public static void publish(KafkaConnection kafka, Schema... schemas) throws IOException {
    try (var producer = kafka.producer(Map.of("linger.ms", "0"))) {
      for (Schema schema : schemas) {
        String key = "%016x".formatted(SchemaNormalization.parsingFingerprint64(schema));
        byte[] json = schema.toString().getBytes(UTF_8);
        send(producer, kafka.topics().schemas(), key, json);
      }
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while publishing schemas");
    }
  }

  private static void send(Producer<String, byte[]> producer, String topic, String key, byte[] json)
      throws ExecutionException, InterruptedException {
    try {
      producer.send(new ProducerRecord<>(topic, key, json)).get();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof InvalidTimestampException)) {
        throw e;
      }
      // The topic goes by its writers' clocks, and this one is ahead. A schema needs no date.
      producer.send(new ProducerRecord<>(topic, null, 0L, key, json)).get();
    }
  }

  /**
   * Returns the schema, or null if it is not on the topic at this moment. Under a flood of unknown
   * fingerprints the topic is read only four times a second.
   *
   * @throws KafkaException if the topic cannot be read
   */
  @Override
  public synchronized @Nullable Schema findByFingerprint(long fingerprint) {
    if (!schemas.containsKey(fingerprint) && System.nanoTime() - nextLookUpNs >= 0) {
      readToEnd();
      long earliestNs = System.nanoTime() - LOOK_UPS_AT_ONCE * LOOK_UP_INTERVAL_NS;
      nextLookUpNs = Math.max(nextLookUpNs, earliestNs) + LOOK_UP_INTERVAL_NS;
    }
    return schemas.get(fingerprint);
  }

  private void readToEnd() {
    if (consumer == null) {
      // A fetch that waits for more would hold up the next look-up on the same connection.
      consumer = kafka.consumer(Map.of("fetch.max.wait.ms", "0"));
    }
    if (consumer.assignment().isEmpty()) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(kafka.topics().schemas()).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      if (partitions.isEmpty()) {
        return;
      }
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
    }
    for (var end : consumer.endOffsets(consumer.assignment()).entrySet()) {
      while (consumer.position(end.getKey()) < end.getValue()) {
        consumer.poll(Duration.ofMillis(100)).forEach(record -> learn(record.value()));
      }
    }
  }

  private void learn(byte @Nullable [] json) {
    if (json == null) {
      return;
    }
    try {
      Schema schema = new Schema.Parser().parse(new String(json, UTF_8));
      schemas.put(SchemaNormalization.parsingFingerprint64(schema), schema);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(SchemaTopic.class)
          .warn("{}: skipped a record that is not an Avro schema", kafka.topics().schemas());
    }
  }

  /** Disconnects. What it has learnt stays, and a later look-up connects again. */
  @Override
  public synchronized void close() {
    if (consumer != null) {
      consumer.close();
      consumer = null;
    }
  }
}

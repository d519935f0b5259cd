package io.wisense.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.encodings.SchemaIds;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * JSON. A schema that has an id in a registry is also there under {@code id-N-NAME}, so that
 * readers can do without the registry. Thread-safe.
 */
public final class SchemaTopic implements SchemaStore, SchemaIds, AutoCloseable {
  /** More versions than any site runs at once, so that honest writers never meet the limit. */
  private static final int LOOK_UPS_AT_ONCE = 20;

  /** A bridge's first batch follows its schema by about a second, so this is fresh enough. */
  private static final long LOOK_UP_INTERVAL_NS = Duration.ofMillis(250).toNanos();

  private static final String ID_KEY = "id-";

  /** A reader stands still while it asks the registry. */
  private static final Duration REGISTRY_PATIENCE = Duration.ofSeconds(2);

  private final KafkaConnection kafka;

  /**
   * By key, the newest last. A registry that is built anew may give an id to another kind of
   * record.
   */
  private final Map<String, Schema> byId = new LinkedHashMap<>();

  private @Nullable SchemaRegistry registry;

  private final Map<Long, Schema> schemas = new HashMap<>();
  private @Nullable Consumer<String, byte[]> consumer;
  private long nextLookUpNs = System.nanoTime() - LOOK_UPS_AT_ONCE * LOOK_UP_INTERVAL_NS;

  /** A store that connects when it first meets an unknown fingerprint. */
  public SchemaTopic(KafkaConnection kafka) {
    this.kafka = kafka;
  }

  /** Publishes schemas and waits for the broker. Call it before writing records that use them. */
  public static void publish(KafkaConnection kafka, Schema... schemas) throws IOException {
    Map<String, Schema> byKey = new LinkedHashMap<>();
    for (Schema schema : schemas) {
      byKey.put("%016x".formatted(SchemaNormalization.parsingFingerprint64(schema)), schema);
    }
    publish(kafka, byKey);
  }

  static void publishId(KafkaConnection kafka, int id, Schema schema) throws IOException {
    publish(kafka, Map.of(idKey(id, schema), schema));
  }

  private static void publish(KafkaConnection kafka, Map<String, Schema> byKey) throws IOException {
    try (var producer = kafka.producer(Map.of("linger.ms", "0"))) {
      for (Map.Entry<String, Schema> entry : byKey.entrySet()) {
        send(
            producer,
            kafka.topics().schemas(),
            entry.getKey(),
            entry.getValue().toString().getBytes(UTF_8));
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
    if (!schemas.containsKey(fingerprint)) {
      readIfDue();
    }
    return schemas.get(fingerprint);
  }

  /** Asks the registry only for an id that no writer of wisense has published. */
  @Internal
  @Override
  public synchronized Schema findById(int id, Schema wanted) throws IOException {
    boolean due = readIfDue();
    Schema known = byId.get(idKey(id, wanted));
    if (known != null) {
      return known;
    }
    if (!kafka.hasRegistry() || !due) {
      throw new IOException(
          "unknown schema id "
              + id
              + " for a "
              + wanted.getName()
              + (due ? ". Give the registry's address" : ""));
    }
    return fetch(id);
  }

  /** The id that a registry gave last for a schema. */
  synchronized Optional<Integer> idOf(Schema schema) {
    readIfDue();
    String form = SchemaNormalization.toParsingForm(schema);
    return byId.entrySet().stream()
        .filter(known -> SchemaNormalization.toParsingForm(known.getValue()).equals(form))
        .map(known -> Integer.valueOf(known.getKey().split("-", -1)[1]))
        .reduce((earlier, later) -> later);
  }

  private Schema fetch(int id) throws IOException {
    registry =
        registry == null ? new SchemaRegistry(kafka.registry(), REGISTRY_PATIENCE) : registry;
    Schema schema = registry.find(id);
    if (byId.put(idKey(id, schema), schema) != null) {
      return schema;
    }
    try {
      publishId(kafka, id, schema);
    } catch (IOException mayOnlyRead) {
      LoggerFactory.getLogger(SchemaTopic.class).info("Schema {} is not kept for a restart.", id);
    }
    return schema;
  }

  private boolean readIfDue() {
    if (System.nanoTime() - nextLookUpNs < 0) {
      return false;
    }
    readToEnd();
    long earliestNs = System.nanoTime() - LOOK_UPS_AT_ONCE * LOOK_UP_INTERVAL_NS;
    nextLookUpNs = Math.max(nextLookUpNs, earliestNs) + LOOK_UP_INTERVAL_NS;
    return true;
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
        consumer
            .poll(Duration.ofMillis(100))
            .forEach(record -> learn(record.key(), record.value()));
      }
    }
  }

  private void learn(@Nullable String key, byte @Nullable [] json) {
    if (json == null) {
      return;
    }
    Schema schema = parse(new String(json, UTF_8)).orElse(null);
    if (schema == null) {
      LoggerFactory.getLogger(SchemaTopic.class)
          .warn("{}: skipped a record that is not an Avro schema", kafka.topics().schemas());
      return;
    }
    schemas.put(SchemaNormalization.parsingFingerprint64(schema), schema);
    if (key != null && key.matches(ID_KEY + "\\d{1,9}-.+")) {
      byId.remove(key);
      byId.put(key, schema);
    }
  }

  private static String idKey(int id, Schema schema) {
    return ID_KEY + id + "-" + schema.getName();
  }

  static Optional<Schema> parse(String json) {
    try {
      return Optional.of(new Schema.Parser().parse(json));
    } catch (RuntimeException e) {
      return Optional.empty();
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

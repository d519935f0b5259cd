package io.wisense.kafka;

import io.wisense.Internal;
import io.wisense.encodings.Encoding;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;

/** Chooses how a writer encodes a topic's values. */
@Internal
public final class Encoders {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private Encoders() {}

  /**
   * For the job and the bridge: Avro, in the registry's framing if the connection has one. While
   * that is away, the id that it gave before will do.
   */
  public static <T extends SpecificRecord> ValueEncoder<T> avro(
      KafkaConnection kafka, String topic, Class<T> type) throws IOException {
    if (!kafka.hasRegistry()) {
      return new ValueEncoder<>(type, Encoding.SINGLE_OBJECT, 0);
    }
    Schema schema = SpecificData.getForClass(type).getSchema(type);
    try {
      int id = new SchemaRegistry(kafka.registry(), PATIENCE).idOf(topic + "-value", schema);
      SchemaTopic.publishId(kafka, id, schema);
      return new ValueEncoder<>(type, Encoding.REGISTRY, id);
    } catch (KafkaAwayException e) {
      return withKnownId(kafka, type).orElseThrow(() -> e);
    }
  }

  /**
   * For whoever adds to one of the job's topics: as the job writes, and without asking a registry.
   */
  public static <T extends SpecificRecord> Function<T, byte[]> like(
      Encoding ofJob, KafkaConnection kafka, Class<T> type) {
    Optional<ValueEncoder<T>> registered =
        ofJob == Encoding.REGISTRY ? withKnownId(kafka, type) : Optional.empty();
    return registered
        .orElse(
            new ValueEncoder<>(type, ofJob == Encoding.JSON ? ofJob : Encoding.SINGLE_OBJECT, 0))
        .open();
  }

  private static <T extends SpecificRecord> Optional<ValueEncoder<T>> withKnownId(
      KafkaConnection kafka, Class<T> type) {
    try (var schemas = new SchemaTopic(kafka)) {
      return schemas
          .idOf(SpecificData.getForClass(type).getSchema(type))
          .map(id -> new ValueEncoder<>(type, Encoding.REGISTRY, id));
    } catch (KafkaException unreadable) {
      return Optional.empty();
    }
  }
}

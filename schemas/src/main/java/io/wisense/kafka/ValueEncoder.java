package io.wisense.kafka;

import io.wisense.Internal;
import io.wisense.encodings.Encoding;
import io.wisense.schemas.JsonCodec;
import io.wisense.schemas.WireCodec;
import java.io.Serializable;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/**
 * How a writer encodes the values of a topic. It can travel to a Flink task, which then needs no
 * registry.
 *
 * @param schemaId the schema's id, for {@link Encoding#REGISTRY}
 */
@Internal
public record ValueEncoder<T extends SpecificRecord>(Class<T> type, Encoding encoding, int schemaId)
    implements Serializable {

  /** The function is thread-safe. */
  public Function<T, byte[]> open() {
    if (encoding == Encoding.JSON) {
      return new JsonCodec<>(type)::encode;
    }
    var codec = new WireCodec<>(type);
    return encoding == Encoding.REGISTRY ? record -> codec.encode(record, schemaId) : codec::encode;
  }
}

package io.wisense.schemas;

import io.wisense.encodings.Encoding;
import java.io.IOException;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads a Kafka value that is either Avro or JSON, without being told which. Thread-safe. */
public final class TopicDecoder<T extends SpecificRecord> {

  private final WireCodec<T> avro;
  private final JsonCodec<T> json;

  /** A decoder that asks {@code writerSchemas} for any Avro fingerprint that it does not know. */
  public TopicDecoder(Class<T> type, SchemaStore writerSchemas) {
    avro = new WireCodec<>(type, writerSchemas);
    json = new JsonCodec<>(type);
  }

  /** Reads a Kafka value, or throws an exception whose message says why it cannot be read. */
  public T decode(byte @Nullable [] bytes) throws IOException {
    if (bytes == null || bytes.length == 0) {
      throw new IOException("the value is empty");
    }
    return Encoding.of(bytes) == Encoding.JSON ? json.decode(bytes) : avro.decode(bytes);
  }
}

package io.wisense.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** Avro single-object encoding: each record carries its schema's fingerprint. Thread-safe. */
public final class WireCodec<T extends SpecificRecord> {
  private final BinaryMessageEncoder<T> encoder;
  private final BinaryMessageDecoder<T> decoder;

  /** A codec that reads records written with this build's schema. */
  public WireCodec(Class<T> type) {
    this(type, fingerprint -> null);
  }

  /** A codec that asks {@code writerSchemas} for any fingerprint that it does not know. */
  public WireCodec(Class<T> type, SchemaStore writerSchemas) {
    SpecificData model = SpecificData.getForClass(type);
    encoder = new BinaryMessageEncoder<>(model, model.getSchema(type), false);
    decoder = new BinaryMessageDecoder<>(model, model.getSchema(type), writerSchemas);
  }

  /** Returns the bytes of a Kafka value. */
  public byte[] encode(T record) {
    try {
      var buffer = encoder.encode(record);
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a Kafka value, or throws an exception whose message says why it cannot be read. */
  public T decode(byte[] bytes) throws IOException {
    try {
      return decoder.decode(bytes);
    } catch (AvroRuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}

package io.wisense.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The JSON form of a record: one object with the schema's fields in order, ISO 8601 times, rounded
 * numbers and base64 bytes. {@code offset_s} is left out for live sources. Thread-safe.
 */
public final class JsonCodec<T extends SpecificRecord> {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Class<T> type;
  private final SpecificData model;
  private final Schema schema;

  /** A codec for {@link Respiration}, {@link Alert}, or any other record but {@link CsiBatch}. */
  public JsonCodec(Class<T> type) {
    this.type = type;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
  }

  /** Returns the JSON form as a new, ordered map of strings, numbers, lists and nulls. */
  public static Map<String, @Nullable Object> fields(SpecificRecord record) {
    var fields = JsonValues.writeRecord(record);
    fields.remove("offset_s", null);
    return fields;
  }

  /** Returns one line of UTF-8, without a line break. */
  public byte[] encode(T record) {
    try {
      return JSON.writeValueAsBytes(fields(record));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one object, or throws an exception whose message says why it cannot be read. Unknown
   * fields are skipped, so that records of a later version can be read.
   */
  public T decode(byte[] bytes) throws IOException {
    return type.cast(JsonValues.readRecord(schema, parse(bytes), model));
  }

  private static JsonNode parse(byte[] bytes) throws IOException {
    try {
      JsonNode node = JSON.readTree(bytes);
      if (!node.isObject()) {
        throw new IOException("not a JSON object");
      }
      return node;
    } catch (JsonProcessingException e) {
      throw new IOException("not JSON: " + e.getOriginalMessage(), e);
    }
  }
}

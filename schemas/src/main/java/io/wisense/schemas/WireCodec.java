package io.wisense.schemas;

import io.wisense.Internal;
import io.wisense.encodings.SchemaIds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/**
 * Avro single-object encoding: each record carries its schema's fingerprint. It also reads the
 * Confluent wire format, if its store is a {@code SchemaTopic}. Thread-safe.
 */
public final class WireCodec<T extends SpecificRecord> {
  private static final short MARKER = 0x01c3;
  private static final int HEADER_BYTES = Short.BYTES + Long.BYTES;

  private static final int ID_HEADER_BYTES = 1 + Integer.BYTES;

  private final SpecificData model;
  private final Schema schema;
  private final Schema writtenSchema;
  private final SchemaStore writerSchemas;
  private final BinaryMessageEncoder<T> encoder;
  private final Map<Long, SpecificDatumReader<T>> readers = new ConcurrentHashMap<>();
  private final Map<Integer, SpecificDatumReader<T>> readersById = new ConcurrentHashMap<>();

  /** A codec that reads records written by this build, or by an earlier release. */
  public WireCodec(Class<T> type) {
    this(type, new SchemaStore.Cache());
  }

  /** A codec that asks {@code writerSchemas} for any fingerprint that it does not know. */
  public WireCodec(Class<T> type, SchemaStore writerSchemas) {
    this(type, writerSchemas, type.getSimpleName());
  }

  private WireCodec(Class<T> type, SchemaStore writerSchemas, String writtenName) {
    this.writerSchemas = writerSchemas;
    model = SpecificData.getForClass(type);
    schema = model.getSchema(type);
    writtenSchema =
        writtenName.equals(type.getSimpleName()) ? schema : form(writtenName, schema.getFields());
    encoder = new BinaryMessageEncoder<>(model, writtenSchema, false);
    List<Schema> known = releasedForms();
    known.add(schema);
    for (Schema form : List.copyOf(known)) {
      schema.getAliases().forEach(alias -> known.add(form(alias, form.getFields())));
    }
    for (Schema writer : known) {
      readers.put(
          SchemaNormalization.parsingFingerprint64(writer),
          new SpecificDatumReader<>(writer, schema, model));
    }
  }

  /** A codec that writes records under one of their schema's aliases. */
  @Internal
  public static <T extends SpecificRecord> WireCodec<T> writingUnder(String alias, Class<T> type) {
    return new WireCodec<>(type, new SchemaStore.Cache(), alias);
  }

  /** The schema whose fingerprint {@link #encode} writes. */
  @Internal
  public Schema writtenSchema() {
    return writtenSchema;
  }

  /** The schema as earlier releases had it: without the last fields, which say since when. */
  private List<Schema> releasedForms() {
    List<Schema> forms = new ArrayList<>();
    List<Schema.Field> fields = schema.getFields();
    for (int count = 1; count < fields.size(); count++) {
      if (!Objects.equals(
          fields.get(count).getProp("since"), fields.get(count - 1).getProp("since"))) {
        forms.add(form(schema.getName(), fields.subList(0, count)));
      }
    }
    return forms;
  }

  private Schema form(String name, List<Schema.Field> fields) {
    List<Schema.Field> copies =
        fields.stream().map(field -> new Schema.Field(field, field.schema())).toList();
    return Schema.createRecord(name, null, schema.getNamespace(), false, copies);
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

  /** The same in the Confluent wire format. */
  @Internal
  public byte[] encode(T record, int schemaId) {
    byte[] single = encode(record);
    int length = single.length - HEADER_BYTES;
    return ByteBuffer.allocate(ID_HEADER_BYTES + length)
        .put((byte) 0)
        .putInt(schemaId)
        .put(single, HEADER_BYTES, length)
        .array();
  }

  /**
   * Reads a Kafka value. A failure of the schema store is passed on unchecked, because it says
   * nothing about the record.
   *
   * @throws IOException if the bytes are not one whole record of this type; the message says why
   */
  public T decode(byte[] bytes) throws IOException {
    if (bytes.length >= ID_HEADER_BYTES && bytes[0] == 0) {
      return read(readerById(ByteBuffer.wrap(bytes).getInt(1)), bytes, ID_HEADER_BYTES);
    }
    var header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < HEADER_BYTES || header.getShort() != MARKER) {
      throw new IOException(
          "not in Avro single-object encoding, which starts with C3 01, nor in a schema registry's, which starts with 00");
    }
    return read(reader(header.getLong()), bytes, HEADER_BYTES);
  }

  private T read(SpecificDatumReader<T> reader, byte[] bytes, int start) throws IOException {
    try {
      LengthCheck.check(reader.getSchema(), bytes, start);
      return reader.read(
          null, DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null));
    } catch (RuntimeException e) {
      throw new IOException("damaged " + schema.getName() + " record: " + e.getMessage(), e);
    }
  }

  private SpecificDatumReader<T> reader(long fingerprint) throws IOException {
    SpecificDatumReader<T> known = readers.get(fingerprint);
    if (known == null) {
      Schema writer = writerSchemas.findByFingerprint(fingerprint);
      if (writer == null) {
        throw new IOException(
            "unknown schema %016x; its writer has not published it".formatted(fingerprint));
      }
      known = readerOf(writer);
      readers.put(fingerprint, known);
    }
    return known;
  }

  private SpecificDatumReader<T> readerById(int id) throws IOException {
    SpecificDatumReader<T> known = readersById.get(id);
    if (known == null) {
      if (!(writerSchemas instanceof SchemaIds ids)) {
        throw new IOException(
            "it has the schema id " + id + " of a registry, and this reader knows none");
      }
      known = readerOf(ids.findById(id, schema));
      readersById.put(id, known);
    }
    return known;
  }

  private SpecificDatumReader<T> readerOf(Schema writer) throws IOException {
    if (!writer.getFullName().equals(schema.getFullName())
        && !schema.getAliases().contains(writer.getFullName())) {
      throw new IOException("a " + writer.getName() + " record, not " + schema.getName());
    }
    return new SpecificDatumReader<>(writer, schema, model);
  }
}

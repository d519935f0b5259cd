package io.wisense.schemas;

import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Walks an encoded record without building it. Avro allocates whatever length a record claims, so
 * one flipped bit could otherwise cost gigabytes.
 */
final class LengthCheck {
  private static final int MAX_DEPTH = 32;

  private final BinaryDecoder in;
  private long itemsLeft;

  private LengthCheck(byte[] bytes, int start) {
    in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
    itemsLeft = bytes.length;
  }

  /** Throws unless the bytes from {@code start} on are exactly one value of the schema. */
  static void check(Schema schema, byte[] bytes, int start) throws IOException {
    var check = new LengthCheck(bytes, start);
    try {
      check.skip(schema, 0);
    } catch (EOFException e) {
      throw new IOException("the record is shorter than its fields claim", e);
    }
    if (!check.in.isEnd()) {
      throw new IOException("bytes follow the end of the record");
    }
  }

  private void skip(Schema schema, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("the record is nested more than " + MAX_DEPTH + " deep");
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          skip(field.schema(), depth + 1);
        }
      }
      case UNION -> skip(schema.getTypes().get(in.readIndex()), depth + 1);
      case ARRAY, MAP -> skipItems(schema, depth + 1);
      case STRING, BYTES -> in.skipFixed(length());
      default -> GenericDatumReader.skip(schema, in);
    }
  }

  private void skipItems(Schema schema, int depth) throws IOException {
    boolean map = schema.getType() == Schema.Type.MAP;
    Schema item = map ? schema.getValueType() : schema.getElementType();
    for (long count = in.readArrayStart(); count != 0; count = in.arrayNext()) {
      itemsLeft -= count;
      if (itemsLeft < 0) {
        throw new EOFException();
      }
      for (long i = 0; i < count; i++) {
        if (map) {
          in.skipFixed(length());
        }
        skip(item, depth);
      }
    }
  }

  private int length() throws IOException {
    long length = in.readLong();
    if (length < 0 || length > in.inputStream().available()) {
      throw new EOFException();
    }
    return (int) length;
  }
}

package io.wisense.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns the value of one Avro field into plain JSON, and back. */
final class JsonValues {
  private static final Map<String, Integer> DECIMALS =
      Map.of(
          "rate_bpm",
          1,
          "confidence",
          2,
          "ssnr_db",
          1,
          "depth_db",
          1,
          "window_s",
          1,
          "chest_still_s",
          1,
          "second_rate_bpm",
          1,
          "median_rate_bpm",
          1,
          "baseline_bpm",
          1);
  private static final int OTHER_DECIMALS = 3;

  private JsonValues() {}

  /** JSON has no infinity and no NaN, so those become null. */
  static @Nullable Object write(String field, @Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      double scale = Math.pow(10, DECIMALS.getOrDefault(field, OTHER_DECIMALS));
      return Double.isFinite(number) ? Math.round(number * scale) / scale : null;
    }
    if (value instanceof List<?> items) {
      return items.stream().map(item -> write(field, item)).toList();
    }
    if (value instanceof Map<?, ?> entries) {
      var object = new TreeMap<String, @Nullable Object>();
      entries.forEach((key, item) -> object.put(key.toString(), write(field, item)));
      return object;
    }
    if (value instanceof SpecificRecord record) {
      return writeRecord(record);
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return Base64.getEncoder().encodeToString(bytes);
    }
    return value instanceof Instant || value instanceof Enum<?> ? value.toString() : value;
  }

  static Map<String, @Nullable Object> writeRecord(SpecificRecord record) {
    var fields = new LinkedHashMap<String, @Nullable Object>();
    for (Schema.Field field : record.getSchema().getFields()) {
      fields.put(field.name(), write(field.name(), record.get(field.pos())));
    }
    return fields;
  }

  static Object readRecord(Schema schema, JsonNode object, SpecificData model) throws IOException {
    var record = (SpecificRecord) model.newRecord(null, schema);
    for (Schema.Field field : schema.getFields()) {
      JsonNode value = object.get(field.name());
      if (value != null) {
        record.put(field.pos(), read(field.name(), field.schema(), value, model));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
      } else {
        throw new IOException("the field " + field.name() + " is missing");
      }
    }
    return record;
  }

  private static @Nullable Object read(
      String field, Schema schema, JsonNode node, SpecificData model) throws IOException {
    if (schema.isUnion()) {
      return node.isNull() ? null : read(field, schema.getTypes().get(1), node, model);
    }
    if (schema.getType() == Schema.Type.ARRAY && node.isArray()) {
      var items = new ArrayList<@Nullable Object>();
      for (JsonNode item : node) {
        items.add(read(field, schema.getElementType(), item, model));
      }
      return items;
    }
    if (schema.getType() == Schema.Type.MAP && node.isObject()) {
      var entries = new TreeMap<String, @Nullable Object>();
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        entries.put(entry.getKey(), read(field, schema.getValueType(), entry.getValue(), model));
      }
      return entries;
    }
    return schema.getType() == Schema.Type.RECORD && node.isObject()
        ? readRecord(schema, node, model)
        : readPlain(field, schema, node, model);
  }

  private static Object readPlain(String field, Schema schema, JsonNode node, SpecificData model)
      throws IOException {
    try {
      if (node.isBoolean() && schema.getType() == Schema.Type.BOOLEAN) {
        return node.booleanValue();
      }
      Object value =
          node.isTextual() ? fromText(schema, node.asText(), model) : fromNumber(schema, node);
      if (value != null) {
        return value;
      }
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
      throw new IOException("the field " + field + " is not " + expected(schema), e);
    }
    throw new IOException("the field " + field + " is not " + expected(schema));
  }

  private static @Nullable Object fromText(Schema schema, String text, SpecificData model) {
    if (isTime(schema)) {
      return Instant.ofEpochMilli(Instant.parse(text).toEpochMilli());
    }
    return switch (schema.getType()) {
      case STRING -> text;
      case BYTES -> ByteBuffer.wrap(Base64.getDecoder().decode(text));
      case ENUM -> {
        String symbol = schema.hasEnumSymbol(text) ? text : schema.getEnumDefault();
        yield symbol == null ? null : model.createEnum(symbol, schema);
      }
      default -> null;
    };
  }

  private static @Nullable Object fromNumber(Schema schema, JsonNode node) {
    if (!node.isNumber()) {
      return null;
    }
    return switch (schema.getType()) {
      case DOUBLE -> node.doubleValue();
      case FLOAT -> node.floatValue();
      case INT -> node.decimalValue().intValueExact();
      default -> null;
    };
  }

  private static boolean isTime(Schema schema) {
    return schema.getLogicalType() instanceof LogicalTypes.TimestampMillis;
  }

  private static String expected(Schema schema) {
    if (isTime(schema)) {
      return "a time such as 2026-12-21T03:00:31Z";
    }
    return switch (schema.getType()) {
      case ENUM -> "one of " + schema.getEnumSymbols();
      case INT -> "a whole number";
      case DOUBLE, FLOAT -> "a number";
      case BOOLEAN -> "true or false";
      case ARRAY -> "a list";
      case MAP, RECORD -> "an object";
      case BYTES -> "base64";
      default -> "text";
    };
  }
}

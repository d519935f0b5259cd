package io.wisense.printing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.wisense.schemas.JsonCodec;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The printed fields of a record, and their JSON text. */
final class PrintedJson {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .registerModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(Path.class, ToStringSerializer.instance));

  /** JSON allows these inside a string, but a terminal would obey them. */
  private static final Pattern STEERING = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  /** One is too long, and the other would make two runs over one file differ. */
  private static final Set<String> NOT_PRINTED = Set.of("waveform", "received_at");

  private PrintedJson() {}

  static List<String> printedFields(Schema schema) {
    return schema.getFields().stream()
        .map(Schema.Field::name)
        .filter(name -> !NOT_PRINTED.contains(name))
        .toList();
  }

  /** The fields of an Avro record, a map, or a Java record (named in snake case). */
  static Map<String, @Nullable Object> fields(Object record) {
    if (record instanceof SpecificRecord avro) {
      var fields = JsonCodec.fields(avro);
      fields.keySet().removeAll(NOT_PRINTED);
      return fields;
    }
    return MAPPER.convertValue(
        record, new TypeReference<LinkedHashMap<String, @Nullable Object>>() {});
  }

  static String text(Object value) {
    try {
      return STEERING
          .matcher(MAPPER.writeValueAsString(value))
          .replaceAll(match -> Matcher.quoteReplacement(escape(match.group())));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String character) {
    return character.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining());
  }
}

package io.wisense.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the pages on records in step with the schemas. Each record has a section under its name.
 */
class RecordsPageTest {
  /** It is its own reference. */
  private static final Path INPUT =
      Prerequisites.root().resolve("schemas/src/main/avro/CsiBatch.avsc");

  @Test
  void schemaOfTheInputExplainsEachOfItsFields() throws IOException {
    assertThat(
            records(new Schema.Parser().parse(INPUT.toFile()))
                .flatMap(record -> record.getFields().stream()))
        .hasSizeGreaterThan(30)
        .allSatisfy(field -> assertThat(field.doc()).as(field.name()).isNotBlank());
  }

  static List<Path> schemaFiles() throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.root().resolve("schemas/src/main/avro"))) {
      return files
          .filter(file -> file.toString().endsWith(".avsc") && !file.equals(INPUT))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("schemaFiles")
  void pageListsEveryFieldAndSymbolOfARecordAndNoOtherField(Path file) throws IOException {
    for (Schema record : records(new Schema.Parser().parse(file.toFile())).toList()) {
      List<String> section = section(record.getName());

      assertThat(fieldsInTable(section))
          .as("the fields of %s in the docs", record.getName())
          .containsExactlyInAnyOrderElementsOf(
              record.getFields().stream().map(Schema.Field::name).toList());
      assertThat(fieldTypes(record, Schema.Type.ENUM).flatMap(e -> e.getEnumSymbols().stream()))
          .allSatisfy(
              symbol -> assertThat(String.join("\n", section)).contains("`" + symbol + "`"));
    }
  }

  /** A record and those nested in it. */
  private static Stream<Schema> records(Schema record) {
    return Stream.concat(
        Stream.of(record),
        fieldTypes(record, Schema.Type.RECORD).flatMap(RecordsPageTest::records));
  }

  private static Stream<Schema> fieldTypes(Schema record, Schema.Type kind) {
    return record.getFields().stream()
        .flatMap(field -> unwrapped(field.schema()))
        .filter(type -> type.getType() == kind);
  }

  private static Stream<Schema> unwrapped(Schema type) {
    return switch (type.getType()) {
      case UNION -> type.getTypes().stream().flatMap(RecordsPageTest::unwrapped);
      case ARRAY -> unwrapped(type.getElementType());
      case MAP -> unwrapped(type.getValueType());
      default -> Stream.of(type);
    };
  }

  private static List<String> section(String name) throws IOException {
    Path docs = Prerequisites.root().resolve("docs");
    return (Files.readString(docs.resolve("records.md"))
            + Files.readString(docs.resolve("staff-records.md")))
        .lines()
        .dropWhile(line -> !line.equals("## " + name))
        .skip(1)
        .takeWhile(line -> !line.startsWith("## "))
        .toList();
  }

  private static List<String> fieldsInTable(List<String> section) {
    return section.stream()
        .dropWhile(line -> !line.startsWith("| Field |"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(row -> row.split("`")[1])
        .toList();
  }
}

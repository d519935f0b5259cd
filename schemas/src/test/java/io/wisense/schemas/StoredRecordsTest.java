package io.wisense.schemas;

import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.testing.Fixtures;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails the build when a change to a schema would break stored data or an older reader. */
class StoredRecordsTest {
  private static final Fixtures FIXTURES = new Fixtures("schemas");

  @BeforeAll
  static void renewIfAsked() throws Exception {
    if (!Fixtures.renewing()) {
      return;
    }
    Path folder = FIXTURES.currentWithout();
    for (String name : currentNames()) {
      Schema schema = SpecificData.get().getSchema(type(name));
      Object record = new RandomData(schema, 1, 1L).iterator().next();
      Files.writeString(folder.resolve(name + ".avsc"), schema + "\n");
      try (var out = Files.newOutputStream(folder.resolve(name + ".bin"))) {
        new BinaryMessageEncoder<>(new GenericData(), schema).encode(record, out);
      }
    }
  }

  static List<Path> storedSchemas() throws IOException {
    List<Path> schemas = new ArrayList<>();
    for (Path version : FIXTURES.versions()) {
      schemas.addAll(schemaFiles(version));
    }
    return schemas;
  }

  @Test
  void everySchemaHasAStoredRecord() throws IOException {
    assertThat(storedSchemas().stream().map(StoredRecordsTest::name)).containsAll(currentNames());
  }

  @ParameterizedTest
  @MethodSource("storedSchemas")
  void newReadersReadOldDataAndOldReadersReadNewData(Path file) throws Exception {
    Schema stored = new Schema.Parser().parse(file.toFile());
    Schema current = SpecificData.get().getSchema(type(name(file)));

    assertThat(checkReaderWriterCompatibility(current, stored).getResult().getIncompatibilities())
        .isEmpty();
    assertThat(checkReaderWriterCompatibility(stored, current).getResult().getIncompatibilities())
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("storedSchemas")
  void storedRecordPassesThroughThisBuildAndBackUnchanged(Path file) throws Exception {
    Schema stored = new Schema.Parser().parse(file.toFile());
    byte[] bytes = Files.readAllBytes(file.resolveSibling(name(file) + ".bin"));
    var published = new SchemaStore.Cache();
    published.addSchema(stored);
    published.addSchema(SpecificData.get().getSchema(type(name(file))));
    var oldReader = new BinaryMessageDecoder<Object>(new GenericData(), stored, published);

    byte[] rewritten = rewrite(new WireCodec<>(type(name(file)), published), bytes);

    assertThat(oldReader.decode(rewritten)).isEqualTo(oldReader.decode(bytes));
  }

  /** A program that had only ever met one schema needed no look-up, and must not need one now. */
  @ParameterizedTest
  @MethodSource("storedSchemas")
  void storedRecordIsReadWithoutItsSchemaHavingBeenPublished(Path file) throws Exception {
    byte[] bytes = Files.readAllBytes(file.resolveSibling(name(file) + ".bin"));

    assertThat(new WireCodec<>(type(name(file))).decode(bytes)).isInstanceOf(type(name(file)));
  }

  private static <T extends SpecificRecord> byte[] rewrite(WireCodec<T> codec, byte[] bytes)
      throws IOException {
    return codec.encode(codec.decode(bytes));
  }

  private static List<String> currentNames() throws IOException {
    return schemaFiles(Prerequisites.root().resolve("schemas/src/main/avro")).stream()
        .map(StoredRecordsTest::name)
        .toList();
  }

  private static List<Path> schemaFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".avsc")).sorted().toList();
    }
  }

  private static String name(Path schemaFile) {
    return schemaFile.getFileName().toString().replace(".avsc", "");
  }

  private static Class<? extends SpecificRecord> type(String name) throws Exception {
    Path file = Prerequisites.root().resolve("schemas/src/main/avro/" + name + ".avsc");
    return Class.forName(new Schema.Parser().parse(file.toFile()).getFullName())
        .asSubclass(SpecificRecord.class);
  }

  @Test
  void recordMadeAsInTheFirstReleaseGetsTheDefaultsOfLaterFields() throws IOException {
    var made =
        new Respiration(
            "a",
            Instant.EPOCH,
            null,
            State.MOTION,
            null,
            null,
            null,
            0.0,
            9,
            null,
            List.of(),
            null);
    var codec = new WireCodec<>(Respiration.class);

    assertThat(codec.decode(codec.encode(made)).getOccupancy()).isEqualTo("UNKNOWN");
    assertThat(new Respiration().getOccupancy()).isEqualTo("UNKNOWN");
  }
}

package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteHistoryTest extends HistoryContract {
  @TempDir private Path folder;

  @Override
  DatabaseAddress address() {
    return DatabaseAddress.parse(folder.resolve("my history?#%20.db").toString(), null);
  }

  @Test
  void erasedLabelIsGoneFromTheFiles() throws IOException {
    store(stay("one", at(0, "08:00"), null));
    assertThat(stored()).contains("Label of one");
    Erasure.ofStays(database, stay -> true, "manager", now);
    assertThat(stored()).doesNotContain("Label of one", "patient-one");
  }

  @Test
  void readingMakesNoFileAndAnotherProgramsFileIsRefused() throws IOException {
    Path file = folder.resolve("other.db");
    var other = new HistoryDatabase(DatabaseAddress.ofFile(file));
    assertThatIOException()
        .isThrownBy(new HistoryReader(other)::stays)
        .withMessageContaining("holds no history");
    assertThat(file).doesNotExist();

    Files.writeString(file, "Not a database. ".repeat(100));
    assertThatIOException()
        .isThrownBy(other::migrate)
        .withMessageContainingAll("other.db", "not a database");
  }

  private String stored() throws IOException {
    var bytes = new StringBuilder();
    for (File file : folder.toFile().listFiles()) {
      bytes.append(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1));
    }
    return bytes.toString();
  }
}

package io.wisense.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.schemas.Advisory;
import io.wisense.testing.Records;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteHistoryTest extends HistoryContract {
  @TempDir private Path folder;

  @Override
  DatabaseAddress address() {
    return DatabaseAddress.parse(folder.resolve("my history?#%20.db").toString(), null);
  }

  @Test
  void erasedLabelIsGoneFromTheFiles() throws IOException {
    store(stay("one", at(0, "08:00"), null));
    assertThat(everything()).contains("Label of one");
    Erasure.ofStays(stay -> true, "manager", now).carryOut(database);
    assertThat(everything()).doesNotContain("Label of one", "patient-one");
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

  @Test
  void secondHistoryWithOtherSettingsClearsNothingOfTheFirsts() throws IOException {
    List<Advisory> first = raiseBothAndBeginAnotherHistory(Map.of("baseline-jump", "9"));
    sleep(0, 12, 12, 12, 12, 12, 17);
    writer.store(first);
    reviewAt(at(6, "22:10"));
    assertThat(told()).isEmpty();
  }

  @Test
  void newDatabaseClearsWhatTheOldOneLeftOpen() throws IOException {
    List<Advisory> old = raiseBothAndBeginAnotherHistory(Map.of());
    writer.store(old);
    for (int night = 0; night < 7; night++) {
      writer.store(Records.minutes("bed", at(night + 1, "05:00"), 120, night == 5 ? 17 : 12));
    }
    reviewAt(at(7, "08:00"));
    assertThat(told())
        .extracting(Advisory::getType, Advisory::getReason)
        .containsExactly(tuple("BASELINE_RISE", "RECOVERED"), tuple("NOT_BACK", "RECOVERED"));
  }

  @ParameterizedTest
  @CsvSource({"0.9, true", "0, false", "0.00001, false"})
  void aFileThatIsCutShortIsSetAsideAndWhatIsLeftOfItIsKept(double share, boolean readable)
      throws IOException {
    Path file = folder.resolve("history.db");
    open(DatabaseAddress.ofFile(file));
    store(stay("one", at(0, "12:00"), null));
    writer.store(Records.minutes("bed", at(0, "22:00"), 20_000, 14));
    database.mend(log::add);
    assertThat(log).isEmpty();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) (share * Files.size(file))));

    database.mend(log::add);

    assertThat(log)
        .singleElement()
        .asString()
        .contains("was DAMAGED", "Older rows may be lost", "minutes");
    assertThat(folder.toFile().list()).anyMatch(name -> name.startsWith("history.db.damaged-"));
    assertThat(reader.stays()).hasSize(readable ? 1 : 0);
    assertThat(texts("SELECT time_ms FROM minutes"))
        .hasSizeBetween(readable ? 10_000 : 0, readable ? 19_999 : 0);
    assertThat(texts("SELECT value FROM settings").contains("Europe/Berlin")).isEqualTo(readable);
  }

  private List<Advisory> raiseBothAndBeginAnotherHistory(Map<String, String> settings)
      throws IOException {
    writer.prepare(Map.of("not-back-after", "1"));
    store(stay("one", at(0, "12:00"), null));
    sleep(0, 12, 12, 12, 12, 12, 17);
    store(Records.absentMinute("bed", at(6, "22:00")));
    reviewAt(at(6, "22:01"));
    List<Advisory> raised = told();
    assertThat(raised).hasSize(2);

    open(DatabaseAddress.ofFile(folder.resolve("second.db")));
    writer.prepare(settings);
    store(stay("one", at(0, "12:00"), null));
    return raised;
  }

  @Override
  String everything() throws IOException {
    var bytes = new StringBuilder();
    for (File file : folder.toFile().listFiles()) {
      bytes.append(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1));
    }
    return bytes.toString();
  }
}

package io.wisense.history.database;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/**
 * What only a history in an SQLite file needs: a copy while it is in use, and a new start after
 * damage.
 */
@Internal
public final class HistoryFile {
  /** Rows of these belong to a series, and without it would pass to the next that gets its id. */
  private static final List<String> OF_A_SERIES =
      List.of("minutes", "pauses", "alerts", "advisories", "evidence");

  private static final List<String> MADE_ANEW = List.of("flyway_schema_history", "progress");

  private HistoryFile() {}

  /** The copy shows one moment. */
  public static void copy(Path from, Path to) throws IOException {
    var address = DatabaseAddress.ofFile(from);
    try (Connection connection = address.dataSource().getConnection()) {
      new Sql(connection).update("VACUUM INTO ?", to.toAbsolutePath());
    } catch (SQLException e) {
      throw new DatabaseException(address, e);
    }
  }

  /** Sets a damaged file aside, and begins a new one with all that can still be read of it. */
  static void mend(Path file, HistoryDatabase database, Consumer<String> log) throws IOException {
    if (!Files.isRegularFile(file) || !isDamaged(file)) {
      return;
    }
    Path aside = Path.of(file + ".damaged-" + Instant.now().getEpochSecond());
    for (String ending : List.of("-wal", "-shm", "")) {
      if (Files.exists(Path.of(file + ending))) {
        Files.move(Path.of(file + ending), Path.of(aside + ending));
      }
    }
    database.migrate();
    Set<String> incomplete = database.write(sql -> salvage(aside, sql));
    log.accept(
        "%s was DAMAGED, and is now %s; delete that when you have looked at it. A new history has what could be read, and takes the last 30 days from Kafka. %s"
            .formatted(
                file,
                aside,
                incomplete.isEmpty()
                    ? "All of it could be read."
                    : "Older rows may be lost of: " + String.join(", ", incomplete) + "."));
  }

  private static boolean isDamaged(Path file) throws IOException {
    // Any other file that is no database is somebody else's.
    boolean ours = file.toString().endsWith("history.db");
    if (Files.size(file) == 0) {
      return ours;
    }
    var address = DatabaseAddress.ofFile(file);
    try (Connection connection = address.dataSource().getConnection()) {
      return !new Sql(connection).texts("PRAGMA quick_check(1)").equals(List.of("ok"));
    } catch (SQLException e) {
      return e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
          || (ours && e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code);
    }
  }

  /** Returns the tables that could not be read to their ends. */
  private static Set<String> salvage(Path damaged, Sql fresh) throws SQLException {
    List<String> tables =
        new ArrayList<>(fresh.texts("SELECT name FROM sqlite_master WHERE type = 'table'"));
    tables.removeAll(MADE_ANEW);
    tables.removeAll(OF_A_SERIES);
    Set<String> incomplete = new TreeSet<>();
    try (Connection connection =
        DriverManager.getConnection("jdbc:sqlite:" + damaged.toAbsolutePath().toUri())) {
      var old = new Sql(connection);
      // Without this, SQLite reads nothing of a file that is shorter than its header says.
      old.update("PRAGMA writable_schema = ON");
      for (String table : tables) {
        copyRows(old, fresh, table, "", incomplete);
      }
      for (String series : fresh.texts("SELECT id FROM series")) {
        OF_A_SERIES.forEach(
            table -> copyRows(old, fresh, table, " WHERE series_id = " + series, incomplete));
      }
    } catch (SQLException unreadable) {
      incomplete.addAll(tables);
    }
    if (incomplete.contains("series")) {
      incomplete.addAll(OF_A_SERIES);
    }
    return incomplete;
  }

  private static void copyRows(
      Sql old, Sql fresh, String table, String condition, Set<String> incomplete) {
    try {
      old.each(
          "SELECT * FROM " + table + condition,
          row -> {
            List<String> columns = new ArrayList<>();
            @Nullable Object[] values = new Object[row.getMetaData().getColumnCount()];
            for (int i = 0; i < values.length; i++) {
              columns.add(row.getMetaData().getColumnName(i + 1));
              values[i] = row.getObject(i + 1);
            }
            fresh.update(
                "INSERT OR IGNORE INTO %s (%s) VALUES (?%s)"
                    .formatted(table, String.join(", ", columns), ", ?".repeat(values.length - 1)),
                values);
          });
    } catch (SQLException unreadable) {
      incomplete.add(table);
    }
  }
}

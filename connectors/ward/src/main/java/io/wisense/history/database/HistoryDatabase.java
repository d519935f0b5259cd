package io.wisense.history.database;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/**
 * The history's database. Each transaction has a connection of its own, so an outage leaves nothing
 * to repair. Thread-safe.
 */
@Internal
public final class HistoryDatabase {
  /** The newest migration. */
  private static final int VERSION = 2;

  /** What is done in one transaction. */
  @Internal
  public interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  private final DatabaseAddress address;

  /** Does not connect yet. */
  public HistoryDatabase(DatabaseAddress address) {
    this.address = address;
  }

  /** Makes the tables, or brings those of an earlier release up to date. */
  public void migrate() throws IOException {
    Path file = address.file();
    if (file != null) {
      requireFolder(file);
    }
    try (Connection connection = address.dataSource().getConnection()) {
      var sql = new Sql(connection);
      if (version(sql) >= VERSION) {
        requireCurrent(sql);
      } else {
        Flyway.configure()
            .dataSource(address.dataSource())
            .locations("classpath:io/wisense/history/migrations")
            .failOnMissingLocations(true)
            .placeholders(placeholders(file == null))
            .load()
            .migrate();
      }
      if (file != null) {
        // Readers and the writer then do not wait for each other.
        sql.texts("PRAGMA journal_mode = WAL");
      }
    } catch (SQLException e) {
      throw new DatabaseException(address, e);
    } catch (FlywayException e) {
      throw new IOException(
          "%s: cannot make the history's tables. It needs an empty database, and the right to create tables in it. %s"
              .formatted(
                  address,
                  String.valueOf(e.getMessage())
                      .replaceAll("[-\\s]{2,}|\\n", " ")
                      .replaceFirst(" Use baseline.*", "")),
          e);
    }
  }

  /** Checks a file from end to end, and replaces it if it is damaged. PostgreSQL sees to itself. */
  public void mend(Consumer<String> log) throws IOException {
    Path file = address.file();
    if (file != null) {
      HistoryFile.mend(file, this, log);
    }
  }

  @Override
  public String toString() {
    return address.toString();
  }

  /** Sees the database as it was at one moment. */
  public <T> T read(Work<T> work) throws IOException {
    return transaction(false, true, work);
  }

  /** All of it is stored, or none. Writers take turns, also those of other processes. */
  public <T> T write(Work<T> work) throws IOException {
    return transaction(true, true, work);
  }

  /** Returns what {@link #write} would, and stores nothing. */
  public <T> T rehearse(Work<T> work) throws IOException {
    return transaction(true, false, work);
  }

  /** Gets what was deleted out of the files, as far as the database allows. */
  public void scrub() throws IOException {
    try (Connection connection = address.dataSource().getConnection()) {
      var sql = new Sql(connection);
      if (address.file() == null) {
        sql.update("VACUUM stays, actions, nights, evidence");
      } else {
        sql.number("PRAGMA wal_checkpoint(TRUNCATE)");
      }
    } catch (SQLException e) {
      throw new DatabaseException(address, e);
    }
  }

  /**
   * SQLite keeps a bed's minutes together. PostgreSQL keeps all beds' in the order of their
   * arrival, so a bed's month is read from the key's index alone, which works for rows that are
   * vacuumed.
   */
  private static Map<String, String> placeholders(boolean postgresql) {
    String inTheKey =
        "INCLUDE (monitored_s, present_s, absent_s, rate_s, exits, rate_low_bpm, rate_high_bpm, median_rate_bpm, muted)";
    String tune =
        """
   CREATE INDEX minutes_by_time ON minutes (time_ms);
   ALTER TABLE minutes SET (autovacuum_vacuum_insert_scale_factor = 0.01);
   """;
    // pg_stats keeps common values, also of rows that are gone. Setting a column's type drops them.
    String noStatistics =
        Stream.of("stays label", "stays patient_id", "actions note")
            .map(column -> column.split(" "))
            .map(
                column ->
                    "ALTER TABLE %s ALTER %2$s TYPE TEXT, ALTER %2$s SET STATISTICS 0;"
                        .formatted(column[0], column[1]))
            .collect(Collectors.joining("\n"));
    return Map.of(
        "database_id",
        UUID.randomUUID().toString(),
        "stored_in_key_order",
        postgresql ? "" : "WITHOUT ROWID",
        "minutes_in_the_key",
        postgresql ? inTheKey : "",
        "tune_minutes",
        postgresql ? tune : "",
        "keep_names_out_of_statistics",
        postgresql ? noStatistics : "",
        "utc",
        postgresql ? "to_timestamp(" : "strftime('%Y-%m-%dT%H:%M:%SZ', ",
        "as_time",
        postgresql ? " / 1000.0)" : " / 1000, 'unixepoch')");
  }

  private <T> T transaction(boolean writes, boolean commits, Work<T> work) throws IOException {
    Path file = address.file();
    if (file != null && !Files.isRegularFile(file)) {
      throw noHistory();
    }
    try (Connection connection = address.dataSource().getConnection()) {
      var sql = new Sql(connection);
      requireCurrent(sql);
      if (!writes && file == null) {
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      }
      connection.setAutoCommit(false);
      if (writes) {
        sql.update("UPDATE progress SET batches = batches");
      }
      T result = work.run(sql);
      if (commits) {
        connection.commit();
      } else {
        connection.rollback();
      }
      return result;
    } catch (SQLException e) {
      throw new DatabaseException(address, e);
    }
  }

  private void requireCurrent(Sql sql) throws SQLException, IOException {
    long version = version(sql);
    if (version == 0) {
      throw noHistory();
    }
    if (version != VERSION) {
      throw new IOException(
          address
              + (version > VERSION
                  ? " was written by a newer wisense; use that version"
                  : " is from an earlier wisense; start 'wisense history' on it to bring it up to date"));
    }
  }

  private long version(Sql sql) throws SQLException {
    String tables =
        address.file() == null
            ? "SELECT COUNT(to_regclass('flyway_schema_history'))"
            : "SELECT COUNT(*) FROM sqlite_master WHERE name = 'flyway_schema_history'";
    return sql.number(tables) == 0
        ? 0
        : sql.number(
            "SELECT MAX(CAST(version AS INTEGER)) FROM flyway_schema_history WHERE success");
  }

  private IOException noHistory() {
    return new IOException(
        address + " holds no history. 'wisense history' and 'wisense run --data' store it");
  }

  private static void requireFolder(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new IOException(
          file + " is a folder. Name a file, or use --data for the folder of 'wisense run'");
    }
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException(file + ": its folder does not exist");
    }
  }
}

package io.wisense.history.database;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Statements on one connection. Times go in as milliseconds since 1970, and dates as text. */
@Internal
public final class Sql {
  /** Reads the current row. */
  @Internal
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Uses the current row. */
  @Internal
  public interface RowTaker {
    void take(ResultSet row) throws SQLException;
  }

  private final Connection connection;

  /** Closing the connection closes these. */
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Returns how many rows it changed. */
  public int update(String statement, @Nullable Object... values) throws SQLException {
    return bound(statement, values).executeUpdate();
  }

  /** Runs a statement once for each row of values. */
  public void updateEach(String statement, List<@Nullable Object[]> rows) throws SQLException {
    for (@Nullable Object[] values : rows) {
      bound(statement, values).addBatch();
    }
    if (!rows.isEmpty()) {
      requireNonNull(prepared.get(statement)).executeBatch();
    }
  }

  public <T> List<T> query(String statement, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    var found = new ArrayList<T>();
    each(statement, row -> found.add(reader.read(row)), values);
    return found;
  }

  /** Goes through the rows without keeping them. */
  public void each(String statement, RowTaker taker, @Nullable Object... values)
      throws SQLException {
    try (ResultSet row = bound(statement, values).executeQuery()) {
      while (row.next()) {
        taker.take(row);
      }
    }
  }

  /**
   * Reads the rows of many owners at once. Their ids take the place of %s in the statement, whose
   * first column is that id.
   */
  public <T> IntFunction<List<T>> queryEach(
      String statement, Collection<Integer> ids, RowReader<T> reader, @Nullable Object... values)
      throws SQLException {
    var found = new HashMap<Integer, List<T>>();
    if (!ids.isEmpty()) {
      String list = ids.stream().map(String::valueOf).collect(Collectors.joining(","));
      query(
          statement.replace("%s", list),
          row ->
              found.computeIfAbsent(row.getInt(1), id -> new ArrayList<>()).add(reader.read(row)),
          values);
    }
    return id -> found.getOrDefault(id, List.of());
  }

  /** The whole number that a query gives; 0 for no row and for null. */
  public long number(String statement, @Nullable Object... values) throws SQLException {
    return query(statement, row -> row.getLong(1), values).stream().findFirst().orElse(0L);
  }

  public List<String> texts(String statement, @Nullable Object... values) throws SQLException {
    return query(statement, row -> row.getString(1), values);
  }

  public static Instant time(ResultSet row, String column) throws SQLException {
    return Instant.ofEpochMilli(row.getLong(column));
  }

  public static @Nullable Instant timeOrNull(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : time(row, column);
  }

  public static @Nullable Double decimalOrNull(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : row.getDouble(column);
  }

  public static @Nullable Integer wholeOrNull(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? null : row.getInt(column);
  }

  private PreparedStatement bound(String text, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = prepared.get(text);
    if (statement == null) {
      statement = connection.prepareStatement(text);
      prepared.put(text, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, storable(values[i]));
    }
    return statement;
  }

  private static @Nullable Object storable(@Nullable Object value) {
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    }
    // PostgreSQL has no text with a zero in it.
    return value == null || value instanceof Number
        ? value
        : value.toString().replace('\0', (char) 0xfffd);
  }
}

package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.Span;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live device, or one capture that was replayed under a device's name.
 *
 * @param span from its first record to its last
 * @param stored when its first record was stored
 */
record StoredSeries(int id, String device, long originMs, Span span, Instant stored) {
  /** What a record says of the series that it belongs to. */
  record Key(String device, long originMs) {
    static Key of(String device, Instant time, @Nullable Double offsetS) {
      return new Key(
          device, offsetS == null ? LIVE : time.toEpochMilli() - Math.round(offsetS * 1000));
    }
  }

  /** The {@code originMs} of a live device. */
  static final long LIVE = 0;

  /** Stands in for a bed that has a stay, and has never sent. */
  static StoredSeries unheard(String device) {
    return new StoredSeries(0, device, LIVE, new Span(Span.FOREVER, Span.FOREVER), Span.FOREVER);
  }

  static List<StoredSeries> all(Sql sql) throws SQLException {
    return sql.query(
        "SELECT * FROM series ORDER BY device, origin_ms",
        row ->
            new StoredSeries(
                row.getInt("id"),
                row.getString("device"),
                row.getLong("origin_ms"),
                new Span(Sql.time(row, "first_ms"), Sql.time(row, "last_ms")),
                Sql.time(row, "stored_ms")));
  }

  /** A device's live series, and its captures. */
  static List<StoredSeries> of(Sql sql, String device) throws SQLException {
    return all(sql).stream().filter(series -> series.device().equals(device)).toList();
  }

  /** Returns the id of the series that a record belongs to, and widens that to the given span. */
  static int touch(Sql sql, Key key, Span span, Instant now) throws SQLException {
    String statement =
        """
    INSERT INTO series VALUES ((SELECT COALESCE(MAX(id), 0) + 1 FROM series), ?, ?, ?, ?, ?)
    ON CONFLICT (device, origin_ms) DO UPDATE SET
      first_ms = CASE WHEN excluded.first_ms < series.first_ms THEN excluded.first_ms ELSE series.first_ms END,
      last_ms = CASE WHEN excluded.last_ms > series.last_ms THEN excluded.last_ms ELSE series.last_ms END
    RETURNING id
    """;
    return (int) sql.number(statement, key.device(), key.originMs(), span.from(), span.to(), now);
  }

  boolean isLive() {
    return originMs == LIVE;
  }

  /** Whether it had been taken out of service by a time, and has sent nothing since. */
  boolean wasRetiredBy(Sql sql, Instant time) throws SQLException {
    if (sql.number("SELECT 1 FROM minutes WHERE series_id = ? AND time_ms >= ? LIMIT 1", id, time)
        > 0) {
      return false;
    }
    String lastAlert =
        "SELECT 1 FROM (SELECT reason, cleared_ms FROM alerts WHERE series_id = ? ORDER BY raised_ms DESC LIMIT 1) AS newest";
    return sql.number(lastAlert + " WHERE reason = 'RETIRED' AND cleared_ms <= ?", id, time) > 0;
  }
}

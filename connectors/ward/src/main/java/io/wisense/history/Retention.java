package io.wisense.history;

import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.history.evidence.EvidenceTable;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.Span;
import io.wisense.schemas.care.StaffAction;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Deletes what is older than the history keeps. What is still open stays. */
final class Retention {
  private Retention() {}

  /** Each series has a transaction of its own, so that other writers need not wait long. */
  static void apply(HistoryDatabase database, Instant now) throws IOException {
    HistorySettings settings = database.read(StoredSettings::read);
    Instant limit = now.minus(Duration.ofDays(settings.keepDays()));
    for (StoredSeries series : database.read(StoredSeries::all)) {
      // An old recording is kept for as long as if it had been made when it was stored.
      if (series.isLive()
          ? series.span().from().isBefore(limit)
          : series.stored().isBefore(limit)) {
        database.write(sql -> trim(sql, series, series.isLive() ? limit : Span.FOREVER));
      }
    }
    database.write(
        sql -> {
          for (String id : sql.texts("SELECT id FROM stays WHERE discharged_ms < ?", limit)) {
            StayTable.delete(sql, id);
            Outbox.addTombstone(sql, Outbox.Destination.STAYS, id);
          }
          sql.update("DELETE FROM nights WHERE night < ?", settings.clock().latestAt(limit));
          List<StaffAction> old =
              sql.query(
                  "DELETE FROM actions WHERE time_ms < ? RETURNING *", ActionTable::read, limit);
          for (StaffAction action : old) {
            Erasure.withdraw(sql, action);
          }
          return old;
        });
  }

  private static int trim(Sql sql, StoredSeries series, Instant limit) throws SQLException {
    MinuteTable.delete(
        sql, series.id(), new Span(series.span().from().minus(Duration.ofDays(1)), limit));
    long open = 0;
    for (String table : List.of("alerts", "advisories")) {
      sql.update(
          "DELETE FROM " + table + " WHERE series_id = ? AND COALESCE(cleared_ms, ?) < ?",
          series.id(),
          series.isLive() ? limit : Instant.EPOCH,
          limit);
      open += sql.number("SELECT COUNT(*) FROM " + table + " WHERE series_id = ?", series.id());
    }
    EvidenceTable.dropOrphans(sql, series.id());
    if (open == 0) {
      sql.update(
          "DELETE FROM series WHERE id = ? AND last_ms < ?", series.id(), limit.minusSeconds(1));
    }
    return sql.update("UPDATE series SET first_ms = ? WHERE id = ?", limit, series.id());
  }
}

package io.wisense.history.evidence;

import io.wisense.Internal;
import io.wisense.evidence.AlertEvidence;
import io.wisense.history.database.Sql;
import io.wisense.nights.Span;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The evidence of the alerts about a person. It goes when its alert does. */
@Internal
public final class EvidenceTable {
  /** At 7 kB each. A night of periodic breathing could raise hundreds that all look alike. */
  private static final int MOST_IN_A_DAY = 100;

  /** An alert whose seconds have yet to be fetched. */
  record Wanted(String alertId, String bed, boolean live, Instant raised, Instant written) {}

  private EvidenceTable() {}

  /** Notes that a stored alert needs its evidence, if it is the start of one about a person. */
  public static void expect(Sql sql, Alert alert, Instant written) throws SQLException {
    if (alert.getStatus() == AlertStatus.RAISED && Alerts.isAboutPerson(alert)) {
      sql.update(
          """
          INSERT INTO evidence SELECT id, series_id, ?, NULL FROM alerts WHERE id = ?
          AND (SELECT COUNT(*) FROM evidence WHERE series_id = alerts.series_id AND written_ms > ?) < ?
          ON CONFLICT (alert_id) DO NOTHING
          """,
          written,
          alert.getId(),
          written.minus(Duration.ofDays(1)),
          MOST_IN_A_DAY);
    }
  }

  /** Deletes that of a series' alerts that are gone. */
  public static void dropOrphans(Sql sql, int seriesId) throws SQLException {
    sql.update(
        "DELETE FROM evidence WHERE series_id = ? AND NOT EXISTS (SELECT 1 FROM alerts WHERE id = alert_id)",
        seriesId);
  }

  /** Without the seconds that are erased, or were an earlier occupant's. */
  public static Optional<AlertEvidence> of(Sql sql, String alertId) throws SQLException {
    return sql
        .query(
            """
        SELECT raised_ms, seconds,
          (SELECT MAX(time_ms) FROM minutes WHERE series_id = series.id AND time_ms < raised_ms AND time_ms > raised_ms - 86400000 AND rate_s > 0) AS breathed_ms,
          (SELECT MAX(discharged_ms) FROM stays WHERE device = series.device AND discharged_ms < raised_ms AND origin_ms = 0) AS free_ms
        FROM evidence JOIN alerts ON alerts.id = alert_id JOIN series ON series.id = alerts.series_id
        WHERE alert_id = ? AND seconds IS NOT NULL
        """,
            row -> {
              Instant free = Sql.time(row, "free_ms");
              Instant breathed = Sql.time(row, "breathed_ms");
              return AlertEvidence.parse(
                      Sql.time(row, "raised_ms"),
                      row.getString("seconds"),
                      breathed.isAfter(free) ? breathed : null)
                  .only(time -> time.isAfter(free));
            },
            alertId)
        .stream()
        .findFirst();
  }

  /** Takes a live bed's seconds of a span out of the evidence of the alerts just beside it. */
  public static void eraseSeconds(Sql sql, int seriesId, Span span) throws SQLException {
    var near =
        sql.query(
            "SELECT id, raised_ms, seconds FROM evidence JOIN alerts ON id = alert_id WHERE evidence.series_id = ? AND seconds IS NOT NULL AND raised_ms BETWEEN ? AND ?",
            row ->
                Map.entry(
                    row.getString("id"),
                    AlertEvidence.parse(
                        Sql.time(row, "raised_ms"), row.getString("seconds"), null)),
            seriesId,
            span.from().minus(AlertEvidence.AFTER),
            span.to().plus(AlertEvidence.BEFORE));
    for (var each : near) {
      put(sql, each.getKey(), each.getValue().only(time -> !span.contains(time)));
    }
  }

  static List<Wanted> wanted(Sql sql, Instant writtenBefore, int most) throws SQLException {
    return sql.query(
        """
        SELECT alert_id, device, origin_ms, raised_ms, written_ms FROM evidence JOIN alerts ON alerts.id = alert_id
        JOIN series ON series.id = alerts.series_id WHERE seconds IS NULL AND written_ms < ? ORDER BY written_ms DESC LIMIT ?
        """,
        row ->
            new Wanted(
                row.getString("alert_id"),
                row.getString("device"),
                row.getLong("origin_ms") == 0,
                Sql.time(row, "raised_ms"),
                Sql.time(row, "written_ms")),
        writtenBefore,
        most);
  }

  /** Stores what was fetched, but for seconds that have been erased. */
  static int putFetched(Sql sql, Wanted alert, AlertEvidence evidence) throws SQLException {
    List<Span> erased =
        sql.query(
            "SELECT * FROM erased_spans WHERE device = ? AND origin_ms = 0",
            row -> new Span(Sql.time(row, "from_ms"), Sql.time(row, "to_ms")),
            alert.bed());
    return put(
        sql,
        alert.alertId(),
        evidence.only(time -> erased.stream().noneMatch(span -> span.contains(time))));
  }

  private static int put(Sql sql, String alertId, AlertEvidence evidence) throws SQLException {
    return sql.update(
        "UPDATE evidence SET seconds = ? WHERE alert_id = ?", evidence.text(), alertId);
  }
}

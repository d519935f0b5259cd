package io.wisense.history;

import static java.util.Objects.requireNonNullElse;

import io.wisense.history.database.Sql;
import io.wisense.nights.AdvisoryEpisode;
import io.wisense.nights.AlertEpisode;
import io.wisense.nights.Span;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Priority;
import io.wisense.wardview.Acknowledgement;
import io.wisense.wardview.Judgement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Alerts and advisories, with one row for both records of an episode, in whatever order they come.
 */
final class EpisodeTables {
  private static final String ON_RAISED =
      " ON CONFLICT (id) DO UPDATE SET raised_ms = excluded.raised_ms, rate_bpm = excluded.rate_bpm";
  private static final String ON_CLEARED =
      " ON CONFLICT (id) DO UPDATE SET cleared_ms = excluded.cleared_ms, reason = excluded.reason";

  /** Takes the start and the end of a span. */
  private static final String REACHING_INTO =
      " WHERE series_id IN (%s) AND (cleared_ms IS NULL OR cleared_ms >= ?) AND raised_ms < ?";

  private EpisodeTables() {}

  static void put(Sql sql, Alert alert, Instant now) throws SQLException {
    Instant time = alert.getTime();
    int seriesId =
        StoredSeries.touch(
            sql,
            StoredSeries.Key.of(Alerts.bedOf(alert), time, alert.getOffsetS()),
            new Span(time, time),
            now);
    String receiver = alert.getBed() == null ? null : alert.getDevice();
    boolean raised = alert.getStatus() == AlertStatus.RAISED;
    sql.update(
        "INSERT INTO alerts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
            + (raised ? ON_RAISED : ON_CLEARED),
        alert.getId(),
        seriesId,
        alert.getType(),
        alert.getPriority(),
        alert.getCause(),
        alert.getRateBpm(),
        time,
        raised ? null : time,
        alert.getReason(),
        receiver);
    if (raised) {
      String kind = alert.getType() + requireNonNullElse(receiver, "");
      supersede(
          sql, "alerts", "type || COALESCE(receiver, '')", seriesId, kind, alert.getId(), time);
    }
  }

  static void put(Sql sql, Advisory advisory, Instant now) throws SQLException {
    Instant time = advisory.getTime();
    int seriesId =
        StoredSeries.touch(
            sql,
            StoredSeries.Key.of(advisory.getDevice(), time, advisory.getOffsetS()),
            new Span(time, time),
            now);
    boolean raised = advisory.getStatus() == AlertStatus.RAISED;
    sql.update(
        "INSERT INTO advisories VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0)"
            + (raised ? ON_RAISED : ON_CLEARED),
        advisory.getId(),
        seriesId,
        advisory.getType(),
        advisory.getPauses(),
        advisory.getLongestPauseS(),
        advisory.getRateBpm(),
        advisory.getBaselineBpm(),
        advisory.getAbsentMin(),
        time,
        raised ? null : time,
        advisory.getReason());
    if (raised) {
      supersede(sql, "advisories", "type", seriesId, advisory.getType(), advisory.getId(), time);
    }
  }

  static IntFunction<List<AlertEpisode>> alerts(Sql sql, Set<Integer> seriesIds, Span span)
      throws SQLException {
    String first =
        " FROM actions WHERE alert_id = alerts.id AND kind = 'ACKNOWLEDGE' ORDER BY time_ms, id LIMIT 1)";
    return sql.queryEach(
        "SELECT series_id, id, type, priority, cause, receiver, raised_ms, cleared_ms, reason, (SELECT user_name"
            + first
            + " AS who, (SELECT time_ms"
            + first
            + " AS when_ms, (SELECT verdict || ' ' || user_name FROM actions WHERE alert_id = alerts.id AND kind = 'VERDICT' ORDER BY time_ms DESC, id LIMIT 1) AS verdict FROM alerts"
            + REACHING_INTO
            + " ORDER BY raised_ms",
        seriesIds,
        row ->
            new AlertEpisode(
                row.getString("id"),
                row.getString("type"),
                Priority.valueOf(row.getString("priority")),
                row.getString("cause"),
                row.getString("receiver"),
                Sql.time(row, "raised_ms"),
                Sql.timeOrNull(row, "cleared_ms"),
                row.getString("reason"),
                row.getString("who") == null
                    ? null
                    : new Acknowledgement(row.getString("who"), row.getLong("when_ms")),
                judgement(row.getString("verdict"))),
        span.from(),
        span.to());
  }

  static IntFunction<List<AdvisoryEpisode>> advisories(Sql sql, Set<Integer> seriesIds, Span span)
      throws SQLException {
    return sql.queryEach(
        "SELECT series.id AS owner, device, advisories.* FROM advisories JOIN series ON series.id = series_id"
            + REACHING_INTO
            + " ORDER BY raised_ms",
        seriesIds,
        row ->
            new AdvisoryEpisode(
                new Advisory(
                    row.getString("id"),
                    row.getString("device"),
                    Sql.time(row, "raised_ms"),
                    null,
                    row.getString("type"),
                    AlertStatus.RAISED,
                    Sql.wholeOrNull(row, "pauses"),
                    Sql.decimalOrNull(row, "longest_pause_s"),
                    null,
                    Sql.decimalOrNull(row, "rate_bpm"),
                    Sql.decimalOrNull(row, "baseline_bpm"),
                    Sql.wholeOrNull(row, "absent_min")),
                Sql.timeOrNull(row, "cleared_ms")),
        span.from(),
        span.to());
  }

  private static @Nullable Judgement judgement(@Nullable String verdictAndUser) {
    String[] parts = requireNonNullElse(verdictAndUser, "").split(" ", 2);
    return parts.length < 2 ? null : new Judgement(parts[0], parts[1]);
  }

  /** A job that was started without its state never clears what was open, but may raise it anew. */
  private static void supersede(
      Sql sql, String table, String kindColumn, int seriesId, String kind, String id, Instant time)
      throws SQLException {
    sql.update(
        "UPDATE "
            + table
            + " SET cleared_ms = ?, reason = 'SUPERSEDED' WHERE series_id = ? AND cleared_ms IS NULL AND "
            + kindColumn
            + " = ? AND raised_ms < ? AND id <> ?",
        time,
        seriesId,
        kind,
        time,
        id);
  }
}

package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.Span;
import io.wisense.schemas.care.StaffAction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** What staff have done. A row never changes. */
final class ActionTable {
  private ActionTable() {}

  /** Returns whether it is new. */
  static boolean put(Sql sql, StaffAction action) throws SQLException {
    return sql.update(
            "INSERT INTO actions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING",
            action.getId(),
            action.getDevice(),
            action.getTime(),
            action.getKind(),
            action.getUser(),
            action.getAlertId(),
            action.getAlertType(),
            action.getUntil(),
            action.getNote(),
            action.getStayId(),
            action.getReplaces(),
            action.getVerdict(),
            action.getSince())
        > 0;
  }

  /** With any later corrections of the notes among them. */
  static List<StaffAction> of(Sql sql, String device, Span span) throws SQLException {
    return sql.query(
        "SELECT * FROM actions WHERE device = ? AND time_ms >= ? AND (time_ms < ? OR replaces IS NOT NULL) ORDER BY time_ms, id",
        ActionTable::read,
        device,
        span.from(),
        span.to());
  }

  static List<StaffAction> all(Sql sql, Span span) throws SQLException {
    return sql.query(
        "SELECT * FROM actions WHERE time_ms >= ? AND time_ms < ? ORDER BY time_ms, id",
        ActionTable::read,
        span.from(),
        span.to());
  }

  static StaffAction read(ResultSet row) throws SQLException {
    return new StaffAction(
        row.getString("id"),
        row.getString("device"),
        Sql.time(row, "time_ms"),
        row.getString("kind"),
        row.getString("user_name"),
        row.getString("alert_id"),
        row.getString("alert_type"),
        Sql.timeOrNull(row, "until_ms"),
        row.getString("note"),
        row.getString("stay_id"),
        row.getString("replaces"),
        row.getString("verdict"),
        Sql.timeOrNull(row, "since_ms"));
  }
}

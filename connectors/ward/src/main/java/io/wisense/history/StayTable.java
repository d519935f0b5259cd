package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.JudgedNight;
import io.wisense.schemas.care.Stay;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The stays, and their judged nights. */
final class StayTable {
  private static final String PUT =
      """
   INSERT INTO stays VALUES (?, ?, ?, ?, ?, ?, 0, ?)
   ON CONFLICT (id) DO UPDATE SET
     device = excluded.device, label = excluded.label, patient_id = excluded.patient_id,
     admitted_ms = excluded.admitted_ms, discharged_ms = excluded.discharged_ms,
     judged_until_ms = CASE
       WHEN excluded.admitted_ms <> stays.admitted_ms OR excluded.device <> stays.device THEN 0
       WHEN excluded.discharged_ms < stays.judged_until_ms THEN excluded.discharged_ms
       WHEN stays.discharged_ms < stays.judged_until_ms THEN stays.discharged_ms
       ELSE stays.judged_until_ms END
   """;

  private StayTable() {}

  static void put(Sql sql, Stay stay) throws SQLException {
    sql.update(
        PUT,
        stay.getId(),
        stay.getDevice(),
        stay.getLabel(),
        stay.getPatientId(),
        stay.getAdmitted(),
        stay.getDischarged(),
        stay.getMovedFrom());
  }

  static void delete(Sql sql, String id) throws SQLException {
    sql.update("DELETE FROM nights WHERE stay_id = ?", id);
    sql.update("DELETE FROM stays WHERE id = ?", id);
  }

  /** Notes that a bed's minutes have changed, perhaps in nights that were judged. */
  static void judgeAgainFrom(Sql sql, String device, Instant time) throws SQLException {
    sql.update(
        "UPDATE stays SET judged_until_ms = ? WHERE device = ? AND judged_until_ms > ? AND (discharged_ms IS NULL OR discharged_ms > ?)",
        time,
        device,
        time,
        time);
  }

  /** Oldest first. */
  static List<Stay> all(Sql sql) throws SQLException {
    return sql.query(
        "SELECT * FROM stays ORDER BY admitted_ms, id",
        row ->
            new Stay(
                row.getString("id"),
                row.getString("device"),
                row.getString("label"),
                row.getString("patient_id"),
                Sql.time(row, "admitted_ms"),
                Sql.timeOrNull(row, "discharged_ms"),
                row.getString("moved_from")));
  }

  static Map<String, List<Stay>> byDevice(Sql sql) throws SQLException {
    return all(sql).stream().collect(Collectors.groupingBy(Stay::getDevice));
  }

  /**
   * A stay's judged nights before a date, oldest first, with those in beds that its occupant has
   * moved from.
   */
  static List<JudgedNight> nightsBefore(Sql sql, String stayId, LocalDate night)
      throws SQLException {
    return sql.query(
        """
        WITH RECURSIVE own (id) AS (SELECT CAST(? AS TEXT) UNION SELECT moved_from FROM stays JOIN own USING (id))
        SELECT nights.* FROM own JOIN nights ON stay_id = own.id JOIN stays ON stays.id = own.id
        WHERE night < ? ORDER BY night, admitted_ms
        """,
        row ->
            new JudgedNight(
                LocalDate.parse(row.getString("night")),
                Sql.decimalOrNull(row, "median_rate_bpm"),
                Sql.decimalOrNull(row, "baseline_bpm"),
                row.getInt("nights_up"),
                row.getString("raised_on") == null
                    ? null
                    : LocalDate.parse(row.getString("raised_on"))),
        stayId,
        night);
  }

  static void putNight(Sql sql, String stayId, JudgedNight night) throws SQLException {
    sql.update(
        "INSERT INTO nights VALUES (?, ?, ?, ?, ?, ?)",
        stayId,
        night.night(),
        night.medianBpm(),
        night.baselineBpm(),
        night.nightsUp(),
        night.raisedOn());
  }
}

package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import io.wisense.schemas.care.Bed;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Each bed's ward, and what a facility file says of it. */
final class BedTable {
  private BedTable() {}

  static void put(Sql sql, Bed bed) throws SQLException {
    HistorySettings before = StoredSettings.read(sql);
    delete(sql, bed.getDevice());
    sql.update(
        "INSERT INTO beds VALUES (?, ?, ?, ?, ?)",
        bed.getDevice(),
        bed.getWard(),
        bed.getRoom(),
        bed.getTimeZone(),
        bed.getNightHours());
    StoredSettings.judgeAgainIfChanged(sql, before);
  }

  static void delete(Sql sql, String device) throws SQLException {
    sql.update("DELETE FROM beds WHERE device = ?", device);
  }

  /** By bed. Names that differ only in their letter case get one spelling. */
  static Map<String, String> wards(Sql sql) throws SQLException {
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, String> wards = new HashMap<>();
    sql.query(
            "SELECT device, ward FROM beds WHERE ward <> '' ORDER BY device",
            row -> Map.entry(row.getString(1), row.getString(2)))
        .forEach(
            bed ->
                wards.put(bed.getKey(), spellings.computeIfAbsent(bed.getValue(), name -> name)));
    return wards;
  }

  /** The time zone and the night, by the names of their flags, where a facility file gives them. */
  static Map<String, String> facilityClock(Sql sql) throws SQLException {
    Map<String, String> clock = new HashMap<>();
    for (String flag : List.of("time-zone", "night-hours")) {
      String column = flag.replace('-', '_');
      sql
          .texts(
              "SELECT DISTINCT %1$s FROM beds WHERE %1$s IS NOT NULL ORDER BY 1".formatted(column))
          .stream()
          .filter(value -> isUsable(flag, value))
          .forEach(value -> clock.putIfAbsent(flag, value));
    }
    return clock;
  }

  /** Another computer's Java may know a zone that this one does not yet. */
  private static boolean isUsable(String flag, String value) {
    try {
      HistorySettings.of(Map.of(flag, value));
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}

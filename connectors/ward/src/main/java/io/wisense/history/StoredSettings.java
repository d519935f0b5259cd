package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * The settings are kept with the history, so that every report has the same nights, and a forgotten
 * flag deletes nothing. The time zone and the night of a facility file come before them, as in the
 * job.
 */
final class StoredSettings {
  private StoredSettings() {}

  static HistorySettings read(Sql sql) throws SQLException {
    Map<String, String> values = new HashMap<>(values(sql));
    values.putAll(BedTable.facilityClock(sql));
    return HistorySettings.of(values);
  }

  /**
   * Changes those that are given, and returns them all. Nights are judged again if that matters.
   */
  static SortedMap<String, String> change(Sql sql, Map<String, String> given) throws SQLException {
    HistorySettings before = read(sql);
    SortedMap<String, String> values = HistorySettings.withDefaults(values(sql));
    values.putAll(given);
    HistorySettings.of(values);
    for (var setting : values.entrySet()) {
      sql.update(
          "INSERT INTO settings VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
          setting.getKey(),
          setting.getValue());
    }
    judgeAgainIfChanged(sql, before);
    values.putAll(BedTable.facilityClock(sql));
    return values;
  }

  static void judgeAgainIfChanged(Sql sql, HistorySettings before) throws SQLException {
    HistorySettings after = read(sql);
    if (!after.clock().equals(before.clock()) || !after.baseline().equals(before.baseline())) {
      sql.update("UPDATE stays SET judged_until_ms = 0");
    }
  }

  private static Map<String, String> values(Sql sql) throws SQLException {
    return sql
        .query(
            "SELECT name, value FROM settings",
            row -> Map.entry(row.getString(1), row.getString(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}

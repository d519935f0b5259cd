package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import java.sql.SQLException;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * The settings are kept with the history, so that every report has the same nights, and a forgotten
 * flag deletes nothing.
 */
final class StoredSettings {
  private StoredSettings() {}

  static HistorySettings read(Sql sql) throws SQLException {
    return HistorySettings.of(values(sql));
  }

  /**
   * Changes those that are given, and returns them all. Nights are judged again if that matters.
   */
  static SortedMap<String, String> change(Sql sql, Map<String, String> given) throws SQLException {
    HistorySettings before = read(sql);
    SortedMap<String, String> values = HistorySettings.withDefaults(values(sql));
    values.putAll(given);
    HistorySettings after = HistorySettings.of(values);
    for (var setting : values.entrySet()) {
      sql.update(
          "INSERT INTO settings VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
          setting.getKey(),
          setting.getValue());
    }
    if (!after.clock().equals(before.clock()) || !after.baseline().equals(before.baseline())) {
      sql.update("UPDATE stays SET judged_until_ms = 0");
    }
    return values;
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

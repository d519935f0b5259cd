package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.history.evidence.EvidenceTable;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stores records in one transaction. Storing a record again changes nothing. */
final class BatchWriter {
  /** A tombstone on the topic of stays, of beds or of actions. */
  record Tombstone(Class<?> type, String key) {}

  /** An alert, and when Kafka got it. */
  record Written(Alert alert, Instant time) {}

  private final Sql sql;
  private final Instant now;
  private final Map<StoredSeries.Key, List<Span>> erasedSpans = new HashMap<>();
  private final List<MinuteSummary> minutes = new ArrayList<>();
  private int erased;

  private BatchWriter(Sql sql, Instant now) {
    this.sql = sql;
    this.now = now;
  }

  /** Returns how many of the records were left out, because what they tell of has been erased. */
  static int write(Sql sql, List<?> records, Instant now) throws SQLException {
    var writer = new BatchWriter(sql, now);
    writer.readErasedSpans();
    for (Object given : records) {
      Object record = given instanceof Written written ? written.alert() : given;
      if (writer.isErased(record)) {
        writer.erased++;
      } else {
        writer.put(record);
        if (given instanceof Written written) {
          EvidenceTable.expect(sql, written.alert(), written.time());
        }
      }
    }
    MinuteTable.put(sql, writer.minutes, now);
    return writer.erased;
  }

  private void readErasedSpans() throws SQLException {
    erasedSpans.clear();
    sql.each(
        "SELECT * FROM erased_spans",
        row ->
            erasedSpans
                .computeIfAbsent(
                    new StoredSeries.Key(row.getString("device"), row.getLong("origin_ms")),
                    key -> new ArrayList<>())
                .add(new Span(Sql.time(row, "from_ms"), Sql.time(row, "to_ms"))));
  }

  private void put(StaffAction action) throws SQLException {
    if (ActionTable.put(sql, action) && ActionKind.ERASE.is(action)) {
      MinuteTable.put(sql, minutes, now);
      minutes.clear();
      Erasure.follow(sql, action);
      readErasedSpans();
    }
  }

  private void put(Object record) throws SQLException {
    if (record instanceof MinuteSummary minute) {
      minutes.add(minute);
    } else if (record instanceof Alert alert) {
      // A drill is in the log of actions, with its acknowledgement.
      if (!Alerts.isDrill(alert)) {
        EpisodeTables.put(sql, alert, now);
      }
    } else if (record instanceof Advisory advisory) {
      EpisodeTables.put(sql, advisory, now);
    } else if (record instanceof StaffAction action) {
      put(action);
    } else if (record instanceof Stay stay) {
      StayTable.put(sql, stay);
    } else if (record instanceof Bed bed) {
      BedTable.put(sql, bed);
    } else {
      remove((Tombstone) record);
    }
  }

  /**
   * Any action but a note stays in the log whatever becomes of its record, until it is erased here.
   */
  private void remove(Tombstone tombstone) throws SQLException {
    if (tombstone.type() == Stay.class) {
      StayTable.delete(sql, tombstone.key());
    } else if (tombstone.type() == Bed.class) {
      BedTable.delete(sql, tombstone.key());
    } else {
      sql.update("DELETE FROM actions WHERE id = ? AND kind = 'NOTE'", tombstone.key());
    }
  }

  private boolean isErased(Object record) throws SQLException {
    if (record instanceof MinuteSummary minute) {
      return isErased(minute.getDevice(), Minute.of(minute).span(), minute.getOffsetS());
    }
    if (record instanceof Alert alert) {
      return isErased(
          "alerts",
          alert.getId(),
          isErased(Alerts.bedOf(alert), moment(alert.getTime()), alert.getOffsetS()));
    }
    if (record instanceof Advisory advisory) {
      return isErased(
          "advisories",
          advisory.getId(),
          isErased(advisory.getDevice(), moment(advisory.getTime()), advisory.getOffsetS()));
    }
    if (record instanceof StaffAction action && isErased(action)) {
      Erasure.withdraw(sql, action);
      return true;
    }
    return record instanceof Stay stay && isBanned(stay.getId());
  }

  private boolean isErased(StaffAction action) throws SQLException {
    return !ActionKind.ERASE.is(action)
        && (isErased(action.getDevice(), moment(action.getTime()), null)
            || isBanned(action.getId())
            || (action.getStayId() != null && isBanned(action.getStayId())));
  }

  /** An episode from before an erased span is kept, and must still be able to end. */
  private boolean isErased(String table, String id, boolean inErasedSpan) throws SQLException {
    return isBanned(id)
        || (inErasedSpan && sql.number("SELECT COUNT(*) FROM " + table + " WHERE id = ?", id) == 0);
  }

  private boolean isErased(String device, Span span, @Nullable Double offsetS) {
    return erasedSpans
        .getOrDefault(StoredSeries.Key.of(device, span.from(), offsetS), List.of())
        .stream()
        .anyMatch(span::overlaps);
  }

  private static Span moment(Instant time) {
    return new Span(time, time.plusMillis(1));
  }

  private boolean isBanned(String id) throws SQLException {
    return sql.number("SELECT COUNT(*) FROM erased_ids WHERE id = ?", id) > 0;
  }
}

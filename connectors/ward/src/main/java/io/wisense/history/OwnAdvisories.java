package io.wisense.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.history.database.Sql;
import io.wisense.nights.AdvisoryEpisode;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.AlertStatus;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Raises and clears the advisories that come from the history, and not from the job. */
record OwnAdvisories(Sql sql, StoredSeries series, Instant now) {
  static final String BASELINE_RISE = "BASELINE_RISE";
  static final String NOT_BACK = "NOT_BACK";

  /** Well within the 30 days for which the topic keeps a record. */
  private static final Duration REPEAT_AFTER = Duration.ofDays(7);

  /** The records that raised those which are open. */
  List<Advisory> open() throws SQLException {
    return EpisodeTables.advisories(sql, Set.of(series.id()), new Span(Span.FOREVER, Span.FOREVER))
        .apply(series.id())
        .stream()
        .map(AdvisoryEpisode::raised)
        .filter(advisory -> Set.of(BASELINE_RISE, NOT_BACK).contains(advisory.getType()))
        .toList();
  }

  Optional<Advisory> open(String type) throws SQLException {
    return open().stream().filter(advisory -> advisory.getType().equals(type)).findFirst();
  }

  /** Raises one, with the figures that the builder holds. */
  void raise(String type, Instant time, Advisory.Builder figures) throws SQLException {
    // Late minutes can raise again what they have cleared, and readers drop an id that they know.
    long earlier =
        sql.number(
            "SELECT COUNT(*) FROM advisories WHERE series_id = ? AND type = ? AND raised_ms = ?",
            series.id(),
            type,
            time);
    String id = id(type, time, earlier);
    tell(
        figures
            .setId(id)
            .setDevice(series.device())
            .setType(type)
            .setTime(time)
            .setStatus(AlertStatus.RAISED)
            .build());
    sql.update("UPDATE advisories SET raised_here = 1 WHERE id = ?", id);
  }

  /**
   * Whether this history's settings decide about it. Two histories with different ones would
   * otherwise raise and clear it in turn, without end.
   */
  boolean isRaisedHere(Advisory advisory) throws SQLException {
    return sql.number("SELECT raised_here FROM advisories WHERE id = ?", advisory.getId()) != 0;
  }

  /** Whether it is what this history would have raised at a time, had it been there then. */
  boolean matches(Advisory advisory, Instant time) {
    return advisory.getId().equals(id(advisory.getType(), time, 0));
  }

  void clear(Advisory raised, Instant time, String reason) throws SQLException {
    tell(
        Advisory.newBuilder()
            .setId(raised.getId())
            .setDevice(raised.getDevice())
            .setType(raised.getType())
            .setTime(Collections.max(List.of(time, raised.getTime())))
            .setStatus(AlertStatus.CLEARED)
            .setReason(reason)
            .build());
  }

  /** Writes those again that have long been open, before Kafka drops their record. */
  void repeat() throws SQLException {
    for (Advisory advisory : open()) {
      if (advisory.getTime().plus(REPEAT_AFTER).isBefore(now)) {
        Outbox.add(sql, advisory);
      }
    }
  }

  private String id(String type, Instant time, long earlier) {
    String identity = type + "/" + time.toEpochMilli() + "/" + earlier + "/" + series.device();
    return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
  }

  private void tell(Advisory advisory) throws SQLException {
    EpisodeTables.put(sql, advisory, now);
    Outbox.add(sql, advisory);
  }
}

package io.wisense.history;

import static java.util.Objects.requireNonNullElse;

import io.wisense.history.database.Sql;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.schemas.care.MinuteSummary;
import io.wisense.schemas.care.Pause;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The minutes and their pauses. */
final class MinuteTable {
  private static final String PUT_MINUTE =
      """
   INSERT INTO minutes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
   ON CONFLICT (series_id, time_ms) DO UPDATE SET
     seconds = excluded.seconds, monitored_s = excluded.monitored_s, present_s = excluded.present_s,
     absent_s = excluded.absent_s, motion_s = excluded.motion_s, rate_s = excluded.rate_s,
     exits = excluded.exits, rate_low_bpm = excluded.rate_low_bpm, rate_high_bpm = excluded.rate_high_bpm,
     median_rate_bpm = excluded.median_rate_bpm, muted = excluded.muted
   WHERE excluded.seconds > minutes.seconds
   """;
  private static final String PUT_PAUSE =
      """
   INSERT INTO pauses VALUES (?, ?, ?)
   ON CONFLICT (series_id, time_ms) DO UPDATE SET length_s = excluded.length_s
   WHERE excluded.length_s > pauses.length_s
   """;
  private static final String GET_MINUTES =
      """
   SELECT series_id, time_ms, monitored_s, present_s, absent_s, rate_s, median_rate_bpm, exits, rate_low_bpm, rate_high_bpm, muted
   FROM minutes WHERE series_id IN (%s) AND time_ms >= ? AND time_ms < ?
   """;

  private MinuteTable() {}

  static void put(Sql sql, List<MinuteSummary> summaries, Instant now) throws SQLException {
    List<@Nullable Object[]> minutes = new ArrayList<>();
    List<@Nullable Object[]> pauses = new ArrayList<>();
    var bySeries =
        summaries.stream()
            .collect(
                Collectors.groupingBy(
                    minute ->
                        StoredSeries.Key.of(
                            minute.getDevice(), minute.getTime(), minute.getOffsetS())));
    for (var series : bySeries.entrySet()) {
      StoredSeries.Key key = series.getKey();
      Span span = spanOf(series.getValue());
      int id = StoredSeries.touch(sql, key, span, now);
      if (key.originMs() == StoredSeries.LIVE) {
        StayTable.judgeAgainFrom(sql, key.device(), span.from());
      }
      for (MinuteSummary minute : series.getValue()) {
        minutes.add(row(id, minute));
        minute
            .getPauses()
            .forEach(pause -> pauses.add(new Object[] {id, pause.getTime(), pause.getLengthS()}));
      }
    }
    sql.updateEach(PUT_MINUTE, minutes);
    sql.updateEach(PUT_PAUSE, pauses);
  }

  /** The minutes that begin in a span. */
  static List<Minute> minutes(Sql sql, int seriesId, Span span) throws SQLException {
    return minutes(sql, Set.of(seriesId), span).apply(seriesId);
  }

  /**
   * The same for each of some series. A ward's night is too large for the database to sort quickly.
   */
  static IntFunction<List<Minute>> minutes(Sql sql, Set<Integer> seriesIds, Span span)
      throws SQLException {
    IntFunction<List<Minute>> unsorted =
        sql.queryEach(GET_MINUTES, seriesIds, MinuteTable::minute, span.from(), span.to());
    return id -> unsorted.apply(id).stream().sorted(Comparator.comparing(Minute::time)).toList();
  }

  /** The pauses that begin in a span. */
  static IntFunction<List<Pause>> pauses(Sql sql, Set<Integer> seriesIds, Span span)
      throws SQLException {
    return sql.queryEach(
        "SELECT * FROM pauses WHERE series_id IN (%s) AND time_ms >= ? AND time_ms < ? ORDER BY time_ms",
        seriesIds,
        row -> new Pause(Sql.time(row, "time_ms"), row.getDouble("length_s")),
        span.from(),
        span.to());
  }

  /** Deletes the minutes and pauses that begin in a span, and returns how many minutes. */
  static int delete(Sql sql, int seriesId, Span span) throws SQLException {
    String where = " WHERE series_id = ? AND time_ms >= ? AND time_ms < ?";
    sql.update("DELETE FROM pauses" + where, seriesId, span.from(), span.to());
    return sql.update("DELETE FROM minutes" + where, seriesId, span.from(), span.to());
  }

  private static Minute minute(ResultSet row) throws SQLException {
    return new Minute(
        Instant.ofEpochMilli(row.getLong(2)),
        row.getInt(3),
        row.getInt(4),
        row.getInt(5),
        row.getInt(6),
        row.getDouble(7),
        row.getInt(8),
        row.getInt(9),
        row.getInt(10),
        requireNonNullElse(row.getString(11), ""));
  }

  private static Span spanOf(List<MinuteSummary> minutes) {
    MinuteSummary last =
        Collections.max(
            minutes,
            Comparator.comparing(MinuteSummary::getTime).thenComparing(MinuteSummary::getSeconds));
    return new Span(
        Collections.min(minutes, Comparator.comparing(MinuteSummary::getTime)).getTime(),
        last.getTime().plusSeconds(last.getSeconds()));
  }

  private static @Nullable Object[] row(int seriesId, MinuteSummary summary) {
    Minute minute = Minute.of(summary);
    return new @Nullable Object[] {
      seriesId,
      minute.time(),
      summary.getSeconds(),
      minute.monitoredS(),
      minute.presentS(),
      minute.absentS(),
      summary.getMotionS(),
      minute.rateS(),
      minute.exits(),
      minute.rateLowBpm(),
      minute.rateHighBpm(),
      summary.getMedianRateBpm(),
      minute.muted().isEmpty() ? null : minute.muted()
    };
  }
}

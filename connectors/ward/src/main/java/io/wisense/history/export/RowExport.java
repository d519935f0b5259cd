package io.wisense.history.export;

import io.wisense.Internal;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.nights.Span;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of the history's views, one after another, however many there are. */
@Internal
public record RowExport(HistoryDatabase database, List<String> beds, Span span) {
  private static final String OF_ONE_BED =
      " WHERE device = ? AND time_ms >= ? AND time_ms < ? ORDER BY time_ms";

  /** A row of the view {@code wisense_minutes}. */
  @Internal
  public record MinuteRow(
      String device,
      Instant time,
      @Nullable String stayId,
      int monitoredS,
      int presentS,
      int absentS,
      int motionS,
      int rateS,
      @Nullable Double medianRateBpm,
      int exits,
      int rateLowBpm,
      int rateHighBpm,
      @Nullable String muted) {}

  /** A row of the view {@code wisense_alerts}. */
  @Internal
  public record AlertRow(
      String id,
      String device,
      Instant time,
      @Nullable String stayId,
      String type,
      String priority,
      @Nullable String cause,
      @Nullable String receiver,
      String about,
      @Nullable Double rateBpm,
      @Nullable Integer lastedS,
      @Nullable String reason,
      @Nullable String acknowledgedBy,
      @Nullable Integer acknowledgedAfterS,
      @Nullable String verdict) {}

  public void minutes(Consumer<MinuteRow> rows) throws IOException {
    each(
        "wisense_minutes",
        row ->
            rows.accept(
                new MinuteRow(
                    row.getString("device"),
                    Sql.time(row, "time_ms"),
                    row.getString("stay_id"),
                    row.getInt("monitored_s"),
                    row.getInt("present_s"),
                    row.getInt("absent_s"),
                    row.getInt("motion_s"),
                    row.getInt("rate_s"),
                    Sql.decimalOrNull(row, "median_rate_bpm"),
                    row.getInt("exits"),
                    row.getInt("rate_low_bpm"),
                    row.getInt("rate_high_bpm"),
                    row.getString("muted"))));
  }

  public void alerts(Consumer<AlertRow> rows) throws IOException {
    each(
        "wisense_alerts",
        row ->
            rows.accept(
                new AlertRow(
                    row.getString("id"),
                    row.getString("device"),
                    Sql.time(row, "time_ms"),
                    row.getString("stay_id"),
                    row.getString("type"),
                    row.getString("priority"),
                    row.getString("cause"),
                    row.getString("receiver"),
                    row.getString("about"),
                    Sql.decimalOrNull(row, "rate_bpm"),
                    Sql.wholeOrNull(row, "lasted_s"),
                    row.getString("reason"),
                    row.getString("acknowledged_by"),
                    Sql.wholeOrNull(row, "acknowledged_after_s"),
                    row.getString("verdict"))));
  }

  /** A transaction for each bed, so that a slow reader holds nothing up for long. */
  private void each(String view, Sql.RowTaker taker) throws IOException {
    for (String bed : beds) {
      database.read(
          sql -> {
            sql.each("SELECT * FROM " + view + OF_ONE_BED, taker, bed, span.from(), span.to());
            return bed;
          });
    }
  }
}

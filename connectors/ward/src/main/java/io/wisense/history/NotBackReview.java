package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.care.Stay;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises NOT_BACK for a room that has been empty too long tonight, until breathing is seen there.
 */
record NotBackReview(Sql sql, HistorySettings settings, Instant now) {
  /** {@code stays} are the bed's, oldest first. */
  void review(StoredSeries bed, List<Stay> stays) throws SQLException {
    var advisories = new OwnAdvisories(sql, bed, now);
    Advisory open = advisories.open(OwnAdvisories.NOT_BACK).orElse(null);
    // A bed that has never had a stay may well be slept in. One whose stays are over is not.
    Span occupied =
        stays.isEmpty()
            ? new Span(Instant.EPOCH, Span.FOREVER)
            : Span.of(stays.get(stays.size() - 1));
    if (open != null) {
      String reason =
          settings.notBackAfterMin() == 0 && advisories.isRaisedHere(open)
              ? "MUTED"
              : ending(bed, open, occupied);
      if (reason != null) {
        advisories.clear(open, now, reason);
      }
      return;
    }
    Span night = settings.clock().span(settings.clock().latestAt(now));
    if (settings.notBackAfterMin() == 0 || !night.contains(now) || !occupied.contains(now)) {
      return;
    }
    long absentS = 0;
    Instant until = now;
    for (Minute minute : MinuteTable.minutes(sql, bed.id(), night.within(occupied))) {
      // A visitor who looks in does not start the count again. Only breathing does.
      absentS = minute.rateS() > 0 ? 0 : absentS + minute.absentS();
      until = minute.span().to();
    }
    if (absentS >= 60L * settings.notBackAfterMin() && !bed.wasRetiredBy(sql, now)) {
      advisories.raise(
          OwnAdvisories.NOT_BACK, until, Advisory.newBuilder().setAbsentMin((int) (absentS / 60)));
    }
  }

  private @Nullable String ending(StoredSeries bed, Advisory open, Span occupied)
      throws SQLException {

    if (!occupied.contains(now) || open.getTime().isBefore(occupied.from())) {
      return "DISCHARGED";
    }
    String breathed =
        "SELECT 1 FROM minutes WHERE series_id = ? AND time_ms >= ? AND rate_s > 0 LIMIT 1";
    if (sql.number(breathed, bed.id(), open.getTime().minusSeconds(Minute.LENGTH_S)) > 0) {
      return "RECOVERED";
    }
    return bed.wasRetiredBy(sql, now) ? "RETIRED" : null;
  }
}

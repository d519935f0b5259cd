package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.JudgedNight;
import io.wisense.nights.MinuteTotals;
import io.wisense.nights.NightClock;
import io.wisense.nights.Span;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.care.Stay;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Judges the nights of a bed's stays as they end, and keeps BASELINE_RISE in step with the newest.
 */
record BaselineReview(Sql sql, HistorySettings settings, Instant now) {
  /** A night's last minute is stored a little after the night. */
  private static final Duration SETTLING = Duration.ofMinutes(2);

  /** {@code stays} are the bed's, oldest first, and have been judged. */
  void review(StoredSeries bed, List<Stay> stays) throws SQLException {
    Stay stay =
        stays.stream()
            .filter(each -> Span.of(each).contains(now))
            .reduce((earlier, later) -> later)
            .orElse(null);
    var advisories = new OwnAdvisories(sql, bed, now);
    Advisory open = advisories.open(OwnAdvisories.BASELINE_RISE).orElse(null);
    if (open != null && (stay == null || open.getTime().isBefore(stay.getAdmitted()))) {
      advisories.clear(open, now, "DISCHARGED");
      open = null;
    }
    if (stay == null) {
      return;
    }
    List<JudgedNight> nights = StayTable.nightsBefore(sql, stay.getId(), firstUnfinished());
    JudgedNight last = nights.isEmpty() ? null : nights.get(nights.size() - 1);
    LocalDate raisedOn = last == null ? null : last.raisedOn();
    if (open != null && raisedOn == null && isOwn(open, advisories, nights)) {
      advisories.clear(open, now, "RECOVERED");
    } else if (open == null && raisedOn != null) {
      JudgedNight raising =
          nights.stream()
              .filter(night -> night.raisedOn() != null && !night.night().isBefore(raisedOn))
              .findFirst()
              .orElseThrow();
      advisories.raise(
          OwnAdvisories.BASELINE_RISE,
          // After a move, it is raised anew for the new bed.
          Collections.max(List.of(settings.clock().span(raisedOn).to(), stay.getAdmitted())),
          Advisory.newBuilder()
              .setRateBpm(raising.medianBpm())
              .setBaselineBpm(raising.baselineBpm()));
    }
  }

  /** A new or restored database takes over what it agrees with. */
  private boolean isOwn(Advisory open, OwnAdvisories advisories, List<JudgedNight> nights)
      throws SQLException {
    return advisories.isRaisedHere(open)
        || nights.stream()
            .flatMap(night -> Stream.ofNullable(night.raisedOn()))
            .anyMatch(night -> advisories.matches(open, settings.clock().span(night).to()));
  }

  private LocalDate firstUnfinished() {
    return settings.clock().firstUnfinishedAt(now.minus(SETTLING));
  }

  /** Call it for older stays first, since a stay after a move builds on the one before. */
  void judge(StoredSeries bed, Stay stay) throws SQLException {
    NightClock clock = settings.clock();
    Instant judgedUntil =
        Instant.ofEpochMilli(
            sql.number("SELECT judged_until_ms FROM stays WHERE id = ?", stay.getId()));
    Span occupied = Span.of(stay);
    Instant ended = clock.span(firstUnfinished().minusDays(1)).to();
    if (!judgedUntil.isBefore(ended) || judgedUntil.isAfter(occupied.to())) {
      return;
    }
    LocalDate first = clock.firstUnfinishedAt(judgedUntil);
    sql.update("DELETE FROM nights WHERE stay_id = ? AND night >= ?", stay.getId(), first);
    Instant from =
        Collections.max(
            List.of(judgedUntil, occupied.from(), now.minus(Duration.ofDays(settings.keepDays()))));
    var nights =
        new ArrayList<>(StayTable.nightsBefore(sql, stay.getId(), clock.firstUnfinishedAt(from)));
    for (LocalDate night = clock.firstUnfinishedAt(from);
        night.isBefore(firstUnfinished()) && clock.span(night).overlaps(occupied);
        night = night.plusDays(1)) {
      MinuteTotals totals =
          MinuteTotals.of(MinuteTable.minutes(sql, bed.id(), clock.span(night).within(occupied)));
      JudgedNight judged = settings.baseline().judge(nights, night, totals);
      StayTable.putNight(sql, stay.getId(), judged);
      nights.add(judged);
    }
    sql.update("UPDATE stays SET judged_until_ms = ? WHERE id = ?", ended, stay.getId());
  }
}

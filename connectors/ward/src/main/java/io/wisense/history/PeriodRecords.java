package io.wisense.history;

import io.wisense.history.database.Sql;
import io.wisense.nights.AdvisoryEpisode;
import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.Minute;
import io.wisense.nights.MinuteTotals;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.care.Pause;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What some series hold of one period, read with one query for each table. */
final class PeriodRecords {
  /** Advisories about a night are raised as it ends, and belong to its report. */
  private static final Duration VERDICT = Duration.ofMillis(1);

  private final ReportPeriod period;
  private final IntFunction<List<Minute>> minutes;
  private final IntFunction<List<Pause>> pauses;
  private final IntFunction<List<AlertEpisode>> alerts;
  private final IntFunction<List<AdvisoryEpisode>> advisories;

  PeriodRecords(Sql sql, Collection<StoredSeries> series, ReportPeriod period) throws SQLException {
    this.period = period;
    Set<Integer> ids = series.stream().map(StoredSeries::id).collect(Collectors.toSet());
    var withItsEnd = new Span(period.span().from(), period.span().to().plus(VERDICT));
    minutes = MinuteTable.minutes(sql, ids, period.elapsed());
    pauses = MinuteTable.pauses(sql, ids, period.span());
    alerts = EpisodeTables.alerts(sql, ids, withItsEnd);
    advisories = EpisodeTables.advisories(sql, ids, withItsEnd);
  }

  BedReport report(
      StoredSeries series,
      @Nullable String ward,
      List<Stay> stays,
      @Nullable Double baselineBpm,
      List<StaffAction> actions) {
    int id = series.id();
    List<Minute> own = minutes.apply(id);
    return new BedReport(
        series.device(),
        ward,
        period,
        stays,
        baselineBpm,
        own,
        MinuteTotals.of(own),
        pauses.apply(id),
        alerts.apply(id),
        advisories.apply(id),
        actions);
  }
}

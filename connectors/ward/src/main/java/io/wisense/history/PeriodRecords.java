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
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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

  /**
   * The part of a period that one report is about.
   *
   * @param span has no bounds where the bed did not change hands
   * @param stays the one that it is about, if any
   */
  record Share(Span span, List<Stay> stays) {
    static final Share NOBODYS = new Share(Span.ALWAYS, List.of());

    /**
     * One for each of a bed's stays, oldest first, that reaches into a period, and nobody's for the
     * time after each discharge.
     */
    static List<Share> of(List<Stay> stays, Span period) {
      List<Stay> own = stays.stream().filter(stay -> Span.of(stay).overlaps(period)).toList();
      List<Share> shares = new ArrayList<>();
      for (int i = 0; i < own.size(); i++) {
        int earlier = stays.indexOf(own.get(i)) - 1;
        Instant from =
            i > 0
                ? own.get(i).getAdmitted()
                : earlier < 0
                    ? Instant.EPOCH
                    : Collections.min(List.of(Span.of(stays.get(earlier)).to(), period.from()));
        Instant next = i + 1 < own.size() ? own.get(i + 1).getAdmitted() : Span.FOREVER;
        Instant end = Collections.min(List.of(Span.of(own.get(i)).to(), next));
        shares.add(new Share(new Span(from, end), List.of(own.get(i))));
        if (end.isBefore(next) && end.isBefore(period.to())) {
          shares.add(new Share(new Span(end, next), List.of()));
        }
      }
      return shares;
    }

    /** Whether it is the time in which a bed stood free, after a stay in the same period. */
    boolean isVacancy() {
      return stays.isEmpty() && !equals(NOBODYS);
    }
  }

  BedReport report(
      StoredSeries series,
      @Nullable String ward,
      Share share,
      @Nullable Double baselineBpm,
      List<StaffAction> actions,
      List<Span> erased) {
    int id = series.id();
    Span span = share.span();
    ReportPeriod part = period.within(new Span(nextMinute(span.from()), nextMinute(span.to())));
    List<Minute> own = only(minutes.apply(id), Minute::time, span);
    return new BedReport(
        series.device(),
        ward,
        part,
        share.stays(),
        baselineBpm,
        own,
        MinuteTotals.of(own),
        only(pauses.apply(id), Pause::getTime, span),
        only(alerts.apply(id), AlertEpisode::raised, span),
        only(advisories.apply(id), advisory -> advisory.raised().getTime(), span),
        actions,
        apart(erased, part.elapsed()));
  }

  /** A minute belongs to the share in which it begins. */
  private static Instant nextMinute(Instant time) {
    return time.plusSeconds(Minute.LENGTH_S).minusNanos(1).truncatedTo(ChronoUnit.MINUTES);
  }

  private static <T> List<T> only(List<T> all, Function<T, Instant> time, Span span) {
    return all.stream().filter(each -> span.contains(time.apply(each))).toList();
  }

  /** The parts within a span of some that are in order, and may overlap. */
  private static List<Span> apart(List<Span> spans, Span whole) {
    List<Span> parts = new ArrayList<>();
    Instant reached = whole.from();
    for (Span span : spans) {
      Span part = span.within(new Span(reached, whole.to()));
      if (part.seconds() > 0) {
        parts.add(part);
        reached = part.to();
      }
    }
    return parts;
  }
}

package io.wisense.history;

import io.wisense.Internal;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import java.io.IOException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads reports from the history. It writes nothing. Thread-safe. */
@Internal
public final class HistoryReader {

  private final HistoryDatabase database;

  public HistoryReader(HistoryDatabase database) {
    this.database = database;
  }

  /** Which beds a report is about: those with these names, or in this ward, or else all. */
  @Internal
  public record Beds(Set<String> devices, @Nullable String ward) {
    public static final Beds ALL = new Beds(Set.of(), null);

    boolean includes(String device, @Nullable String itsWard) {
      return (devices.isEmpty() || devices.contains(device))
          && (ward == null || ward.equalsIgnoreCase(itsWard));
    }
  }

  public HistorySettings settings() throws IOException {
    return database.read(StoredSettings::read);
  }

  /** Oldest first. */
  public List<Stay> stays() throws IOException {
    return database.read(StayTable::all);
  }

  public List<StaffAction> actions(Beds beds, Span span) throws IOException {
    return database.read(
        sql -> {
          Map<String, String> wards = BedTable.wards(sql);
          return ActionTable.all(sql, span).stream()
              .filter(action -> beds.includes(action.getDevice(), wards.get(action.getDevice())))
              .toList();
        });
  }

  /** From the first record of a live bed to the last. Empty if there is none. */
  public Optional<Span> stored() throws IOException {
    return database.read(StoredSeries::all).stream()
        .filter(StoredSeries::isLive)
        .map(StoredSeries::span)
        .reduce(
            (a, b) ->
                new Span(
                    Collections.min(List.of(a.from(), b.from())),
                    Collections.max(List.of(a.to(), b.to()))));
  }

  /**
   * A report for each period and each bed that was in service or occupied in it, also one that sent
   * nothing.
   */
  public List<BedReport> reports(Beds beds, List<ReportPeriod> periods) throws IOException {
    return database.read(
        sql -> {
          HistorySettings settings = StoredSettings.read(sql);
          Map<String, String> wards = BedTable.wards(sql);
          Map<String, List<Stay>> stays = StayTable.byDevice(sql);
          var byName = new TreeMap<String, StoredSeries>();
          stays.keySet().forEach(device -> byName.put(device, StoredSeries.unheard(device)));
          StoredSeries.all(sql).stream()
              .filter(StoredSeries::isLive)
              .forEach(series -> byName.put(series.device(), series));
          byName.keySet().removeIf(device -> !beds.includes(device, wards.get(device)));
          var reports = new ArrayList<BedReport>();
          for (ReportPeriod period : periods) {
            var records = new PeriodRecords(sql, byName.values(), period);
            for (StoredSeries bed : byName.values()) {
              List<Stay> own =
                  stays.getOrDefault(bed.device(), List.of()).stream()
                      .filter(stay -> Span.of(stay).overlaps(period.span()))
                      .toList();
              if (!own.isEmpty() || wasInService(sql, bed, period.span())) {
                reports.add(
                    records.report(
                        bed,
                        wards.get(bed.device()),
                        own,
                        baseline(sql, settings.baseline(), own, period.night()),
                        actions(sql, bed.device(), period, own, settings.clock())));
              }
            }
          }
          return reports;
        });
  }

  /** A report for each replayed capture that reaches into a span. */
  public List<BedReport> captures(Beds beds, Span span, ZoneId zone) throws IOException {
    return database.read(
        sql -> {
          var reports = new ArrayList<BedReport>();
          for (StoredSeries series : StoredSeries.all(sql)) {
            if (!series.isLive()
                && beds.includes(series.device(), null)
                && series.span().overlaps(span)) {
              ReportPeriod period = ReportPeriod.ofCapture(series.span(), zone, series.stored());
              reports.add(
                  new PeriodRecords(sql, List.of(series), period)
                      .report(series, null, List.of(), null, List.of()));
            }
          }
          return reports;
        });
  }

  private static boolean wasInService(Sql sql, StoredSeries bed, Span span) throws SQLException {
    return bed.span().from().isBefore(span.to()) && !bed.wasRetiredBy(sql, span.from());
  }

  /** Two people's minutes in one night are compared with neither's baseline. */
  private static @Nullable Double baseline(
      Sql sql, BaselineRule rule, List<Stay> stays, @Nullable LocalDate night) throws SQLException {
    return night == null || stays.size() != 1
        ? null
        : rule.baselineAfter(StayTable.nightsBefore(sql, stays.get(0).getId(), night));
  }

  /** A note from the day is for those who begin a night, and for those who hand one over. */
  private static List<StaffAction> actions(
      Sql sql, String device, ReportPeriod period, List<Stay> stays, NightClock clock)
      throws SQLException {
    LocalDate night = period.night();
    Span withItsDays =
        night == null
            ? period.span()
            : new Span(clock.span(night.minusDays(1)).to(), clock.span(night.plusDays(1)).from());
    return ActionTable.of(sql, device, withItsDays).stream()
        .filter(
            action ->
                period.span().contains(action.getTime())
                    || (ActionKind.NOTE.is(action)
                        && (stays.isEmpty()
                            || stays.stream()
                                .anyMatch(stay -> Span.of(stay).contains(action.getTime())))))
        .toList();
  }
}

package io.wisense.history;

import io.wisense.Internal;
import io.wisense.evidence.AlertEvidence;
import io.wisense.history.PeriodRecords.Share;
import io.wisense.history.database.HistoryDatabase;
import io.wisense.history.database.Sql;
import io.wisense.history.evidence.EvidenceTable;
import io.wisense.nights.AlertEpisode;
import io.wisense.nights.AlertTally;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.wardview.ActionBook;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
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
   * A report for each period and each bed that was in service in it, also one that sent nothing.
   * Each occupant gets their own, and so does the time after a discharge if anything happened.
   */
  public List<BedReport> reports(Beds beds, List<ReportPeriod> periods) throws IOException {
    return database.read(
        sql -> {
          HistorySettings settings = StoredSettings.read(sql);
          Map<String, String> wards = BedTable.wards(sql);
          Map<String, List<Stay>> stays = StayTable.byDevice(sql);
          var byName = new TreeMap<String, StoredSeries>();
          Map<String, List<Span>> erased = Erasure.spans(sql);
          Stream.concat(stays.keySet().stream(), erased.keySet().stream())
              .forEach(device -> byName.put(device, StoredSeries.unheard(device)));
          StoredSeries.all(sql).stream()
              .filter(StoredSeries::isLive)
              .forEach(series -> byName.put(series.device(), series));
          byName.keySet().removeIf(device -> !beds.includes(device, wards.get(device)));
          var reports = new ArrayList<BedReport>();
          for (ReportPeriod period : periods) {
            var records = new PeriodRecords(sql, byName.values(), period);
            for (StoredSeries bed : byName.values()) {
              List<Span> gone = erased.getOrDefault(bed.device(), List.of());
              for (Share share :
                  shares(
                      sql, bed, stays.getOrDefault(bed.device(), List.of()), gone, period.span())) {
                BedReport report =
                    records.report(
                        bed,
                        wards.get(bed.device()),
                        share,
                        baseline(sql, settings.baseline(), share.stays(), period.night()),
                        actions(sql, bed.device(), period, share, settings.clock()),
                        gone);
                if (!share.isVacancy() || report.isEventful()) {
                  reports.add(report);
                }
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
                      .report(series, null, Share.NOBODYS, null, List.of(), List.of()));
            }
          }
          return reports;
        });
  }

  /** The stored evidence of some alerts, by their ids. */
  public Map<String, AlertEvidence> evidence(Collection<String> alertIds) throws IOException {
    return database.read(
        sql -> {
          Map<String, AlertEvidence> byId = new HashMap<>();
          for (String id : alertIds) {
            EvidenceTable.of(sql, id).ifPresent(evidence -> byId.put(id, evidence));
          }
          return byId;
        });
  }

  /** The same for all alerts in some reports. */
  public Map<String, AlertEvidence> evidenceIn(List<BedReport> reports) throws IOException {
    return evidence(AlertTally.of(reports).alerts().stream().map(AlertEpisode::id).toList());
  }

  /** The live beds that are chosen, in the order of their names. */
  public List<String> names(Beds beds) throws IOException {
    return database.read(
        sql -> {
          Map<String, String> wards = BedTable.wards(sql);
          return StoredSeries.all(sql).stream()
              .filter(StoredSeries::isLive)
              .map(StoredSeries::device)
              .filter(device -> beds.includes(device, wards.get(device)))
              .sorted(Comparator.comparing(UserText::sortKey))
              .toList();
        });
  }

  private static List<Share> shares(
      Sql sql, StoredSeries bed, List<Stay> stays, List<Span> erased, Span period)
      throws SQLException {
    List<Share> shares = Share.of(stays, period);
    // A bed that was erased from the start of time has left no trace of when it was in service.
    boolean wasErased =
        erased.stream()
            .anyMatch(span -> span.overlaps(period) && span.from().isAfter(Instant.EPOCH));
    boolean inService =
        bed.span().from().isBefore(period.to())
            && (!shares.isEmpty() || !bed.wasRetiredBy(sql, period.from()));
    return shares.isEmpty() && (wasErased || inService) ? List.of(Share.NOBODYS) : shares;
  }

  private static @Nullable Double baseline(
      Sql sql, BaselineRule rule, List<Stay> stays, @Nullable LocalDate night) throws SQLException {
    return night == null || stays.isEmpty()
        ? null
        : rule.baselineAfter(StayTable.nightsBefore(sql, stays.get(0).getId(), night));
  }

  /** A note from the day is for those who begin a night, and for those who hand one over. */
  private static List<StaffAction> actions(
      Sql sql, String device, ReportPeriod period, Share share, NightClock clock)
      throws SQLException {
    LocalDate night = period.night();
    Span withItsDays =
        night == null
            ? period.span()
            : new Span(clock.span(night.minusDays(1)).to(), clock.span(night.plusDays(1)).from());
    List<StaffAction> all = ActionTable.of(sql, device, withItsDays);
    List<StaffAction> standing = ActionBook.standingNotes(all);
    return all.stream()
        .filter(action -> withItsDays.contains(action.getTime()) && isOf(share, action))
        .filter(
            action ->
                ActionKind.NOTE.is(action)
                    ? standing.contains(action)
                    : period.span().contains(action.getTime()))
        .toList();
  }

  private static boolean isOf(Share share, StaffAction action) {
    if (share.isVacancy()) {
      return action.getStayId() == null && share.span().contains(action.getTime());
    }
    return share.stays().stream()
        .allMatch(
            stay ->
                action.getStayId() != null
                    ? action.getStayId().equals(stay.getId())
                    : (ActionKind.NOTE.is(action) ? Span.of(stay) : share.span())
                        .contains(action.getTime()));
  }
}

package io.wisense.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.history.HistoryReader;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.reports.ReportHtml;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The stored nights, as parts of the ward page. */
record HistoryViews(HistoryReader history, WardState ward, InstantSource clock) {
  private static final int MONTH_NIGHTS = 30;

  /**
   * One view.
   *
   * @param html null if nothing is known of that night
   * @param later null at the newest night
   */
  record View(@Nullable String html, String earlier, @Nullable String later) {}

  private interface Sheet {
    String render(List<BedReport> reports) throws IOException;
  }

  /** Of the stay that is named, or else of the bed's newest. */
  View night(String device, @Nullable String stayId, @Nullable LocalDate night) throws IOException {
    return ofOnePerson(
        device,
        stayId,
        night,
        1,
        reports -> {
          var sheets = new StringBuilder();
          for (BedReport report : reports) {
            sheets.append(ReportHtml.night(report, history.evidenceIn(List.of(report))));
          }
          return sheets.toString();
        });
  }

  /** Up to a month of the same person's nights. */
  View month(String device, @Nullable String stayId, @Nullable LocalDate last) throws IOException {
    BaselineRule rule = history.settings().baseline();
    return ofOnePerson(
        device,
        stayId,
        last,
        MONTH_NIGHTS,
        nights ->
            ReportHtml.month(
                nights.stream()
                    .dropWhile(
                        night ->
                            night.stays().isEmpty()
                                && night.erasedS() == 0
                                && nights.stream().anyMatch(later -> !later.stays().isEmpty()))
                    .toList(),
                rule,
                HistoryViews::link));
  }

  View handover(@Nullable LocalDate night) throws IOException {
    return view(
        HistoryReader.Beds.ALL,
        report -> true,
        night,
        1,
        beds -> ReportHtml.handover(beds, HistoryViews::link));
  }

  private View ofOnePerson(
      String device, @Nullable String stayId, @Nullable LocalDate last, int nights, Sheet sheet)
      throws IOException {
    BedRegister register = ward.beds();
    List<Stay> stays =
        register.stays(device).stream()
            .filter(stay -> stayId == null || stay.getId().equals(stayId))
            .reduce((earlier, later) -> later)
            .map(register::withEarlierBeds)
            .orElse(List.of());
    Set<String> devices = new HashSet<>(Set.of(device));
    stays.forEach(stay -> devices.add(stay.getDevice()));
    // Where Kafka's stays cannot be read, the history's own are all that is known.
    Predicate<BedReport> own =
        report ->
            report.stays().isEmpty()
                ? report.device().equals(device)
                    && (report.erasedS() > 0
                        || lastMinute(report).isAfter(register.changedHandsAt(device)))
                : stays.isEmpty()
                    || stays.stream()
                        .anyMatch(stay -> stay.getId().equals(report.stays().get(0).getId()));
    return view(new HistoryReader.Beds(devices, null), own, last, nights, sheet);
  }

  private View view(
      HistoryReader.Beds beds,
      Predicate<BedReport> wanted,
      @Nullable LocalDate chosen,
      int nights,
      Sheet sheet)
      throws IOException {
    NightClock nightClock = history.settings().clock();
    Instant now = clock.instant();
    LocalDate newest = nightClock.latestAt(now);
    LocalDate last = chosen == null || chosen.isAfter(newest) ? newest : chosen;
    List<BedReport> reports =
        history.reports(beds, ReportPeriod.ofNights(nightClock, last, nights, now)).stream()
            .filter(wanted)
            .sorted(Comparator.comparing(report -> report.period().elapsed().from()))
            .toList();
    return new View(
        reports.isEmpty() ? null : sheet.render(reports),
        last.minusDays(nights).toString(),
        last.equals(newest) ? null : last.plusDays(nights).toString());
  }

  private static Instant lastMinute(BedReport report) {
    return report.period().elapsed().to().minus(1, ChronoUnit.MINUTES);
  }

  private static String link(BedReport report) {
    return "#device="
        + URLEncoder.encode(report.device(), UTF_8)
        + "&view=night&night="
        + report.period().night()
        + report.stays().stream()
            .map(stay -> "&stay=" + URLEncoder.encode(stay.getId(), UTF_8))
            .collect(Collectors.joining());
  }
}

package io.wisense.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.history.HistoryReader;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.NightClock;
import io.wisense.nights.ReportPeriod;
import io.wisense.reports.ReportHtml;
import io.wisense.schemas.care.Stay;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stored nights, as parts of the ward page. */
record HistoryViews(HistoryReader history, InstantSource clock) {
  private static final int MONTH_NIGHTS = 30;

  /**
   * One view.
   *
   * @param html null if nothing is known of that night
   * @param later null at the newest night
   */
  record View(@Nullable String html, String earlier, @Nullable String later) {}

  View night(String device, @Nullable LocalDate night) throws IOException {
    return view(bed(device), night, 1, reports -> ReportHtml.night(reports.get(0)));
  }

  /** Up to a month of nights, but none from before the last one's stay. */
  View month(String device, @Nullable LocalDate last) throws IOException {
    BaselineRule rule = history.settings().baseline();
    return view(
        bed(device),
        last,
        MONTH_NIGHTS,
        nights -> {
          List<Stay> stays = nights.get(nights.size() - 1).stays();
          List<BedReport> own =
              nights.stream()
                  .filter(
                      night ->
                          stays.isEmpty() || night.stays().contains(stays.get(stays.size() - 1)))
                  .toList();
          return ReportHtml.month(own, rule, HistoryViews::link);
        });
  }

  View handover(@Nullable LocalDate night) throws IOException {
    return view(
        HistoryReader.Beds.ALL, night, 1, beds -> ReportHtml.handover(beds, HistoryViews::link));
  }

  private View view(
      HistoryReader.Beds beds,
      @Nullable LocalDate chosen,
      int nights,
      Function<List<BedReport>, String> render)
      throws IOException {
    NightClock nightClock = history.settings().clock();
    Instant now = clock.instant();
    LocalDate newest = nightClock.latestAt(now);
    LocalDate last = chosen == null || chosen.isAfter(newest) ? newest : chosen;
    List<BedReport> reports =
        history.reports(beds, ReportPeriod.ofNights(nightClock, last, nights, now));
    return new View(
        reports.isEmpty() ? null : render.apply(reports),
        last.minusDays(nights).toString(),
        last.equals(newest) ? null : last.plusDays(nights).toString());
  }

  private static HistoryReader.Beds bed(String device) {
    return new HistoryReader.Beds(Set.of(device), null);
  }

  private static String link(BedReport report) {
    return "#device="
        + URLEncoder.encode(report.device(), UTF_8)
        + "&view=night&night="
        + report.period().night();
  }
}

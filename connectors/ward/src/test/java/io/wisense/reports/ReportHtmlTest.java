package io.wisense.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.HistorySettings;
import io.wisense.nights.Minute;
import io.wisense.nights.MinuteTotals;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.Priority;
import io.wisense.schemas.care.Stay;
import io.wisense.staff.ActionKind;
import io.wisense.testing.Records;
import io.wisense.wardview.Acknowledgement;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportHtmlTest {
  private static final HistorySettings SETTINGS = HistorySettings.of(Map.of("time-zone", "UTC"));
  private static final LocalDate NIGHT = LocalDate.of(2026, 12, 20);

  @Test
  void everyTextOfAUserStaysText() throws IOException {
    String markup = "\"><img src=x>";
    for (var reports :
        List.of(
            List.of(report(markup, NIGHT), report(markup, NIGHT.plusDays(1))),
            List.of(report(markup, NIGHT), report(markup + 2, NIGHT)))) {
      assertThat(ReportHtml.printable(reports, SETTINGS.baseline(), Map.of()))
          .contains("&quot;&gt;&lt;img src=x&gt;")
          .doesNotContain("<img");
    }
  }

  @Test
  void gapsAreNamedAndTheRateLineDoesNotCrossThem() {
    String html = ReportHtml.night(report("bed", NIGHT), Map.of());
    assertThat(html)
        .contains("Not monitored 23:00–03:00, 04:00–07:00.", "7 h", "+2.0 on a baseline of 12.0");
    assertThat(html).containsPattern("class=\"rate-line\" d=\"(M[^M\"]+){2}\"");
  }

  @Test
  void nightOfAWorkingSensorThatSawNobodyDoesNotLookQuiet() {
    ReportPeriod period = ReportPeriod.ofNights(SETTINGS.clock(), NIGHT, 1, Span.FOREVER).get(0);
    List<Minute> minutes =
        IntStream.range(0, 540)
            .mapToObj(
                i ->
                    new Minute(
                        period.span().from().plusSeconds(60L * i), 60, 0, 0, 0, 0, 0, 8, 25, ""))
            .toList();
    var report =
        new BedReport(
            "bed",
            null,
            period,
            List.of(),
            null,
            minutes,
            MinuteTotals.of(minutes),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of());

    assertThat(ReportHtml.night(report, Map.of())).contains("No breathing seen 22:00–07:00.");
    assertThat(ReportHtml.handover(List.of(report), BedReport::device))
        .contains("1 with long gaps");
    assertThat(ReportLine.of(report).toKnow()).isEqualTo("No breathing seen for 9 h");
  }

  @Test
  void nightOfARoomThatWasEmptyButForAMinuteDoesNotLookQuiet() {
    ReportPeriod period = ReportPeriod.ofNights(SETTINGS.clock(), NIGHT, 1, Span.FOREVER).get(0);
    Instant from = period.span().from();
    List<Minute> minutes =
        IntStream.range(0, 540)
            .mapToObj(
                i ->
                    i == 0
                        ? Records.minute("bed", from, 14)
                        : Records.absentMinute("bed", from.plusSeconds(60L * i)))
            .map(Minute::of)
            .toList();
    var report =
        new BedReport(
            "bed",
            null,
            period,
            List.of(),
            14.0,
            minutes,
            MinuteTotals.of(minutes),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of());

    assertThat(ReportLine.of(report).toKnow())
        .isEqualTo("Room empty for 8 h 59 min; A rate for only 60 s");
  }

  /** A night with two separate hours of rates, in which every name and note is this text. */
  private static BedReport report(String text, LocalDate night) {
    ReportPeriod period = ReportPeriod.ofNights(SETTINGS.clock(), night, 1, Span.FOREVER).get(0);
    Instant from = period.span().from();
    List<Minute> minutes =
        Stream.of(from, from.plus(Duration.ofHours(5)))
            .flatMap(hour -> Records.minutes(text, hour, 60, 14).stream())
            .map(Minute::of)
            .toList();
    return new BedReport(
        text,
        text,
        period,
        List.of(new Stay("stay", text, text, null, from, null)),
        12.0,
        minutes,
        MinuteTotals.of(minutes),
        List.of(),
        List.of(
            new AlertEpisode(
                text,
                text,
                Priority.HIGH,
                text,
                text,
                from,
                from,
                text,
                new Acknowledgement(text, from.toEpochMilli()),
                null)),
        List.of(),
        List.of(ActionKind.NOTE.by(text, text, from).setNote(text).build()),
        List.of());
  }
}

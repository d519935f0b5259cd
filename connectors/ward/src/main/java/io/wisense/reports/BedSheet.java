package io.wisense.reports;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNull;

import io.wisense.evidence.AlertEvidence;
import io.wisense.nights.BedReport;
import io.wisense.nights.MinuteTotals;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One bed's night: its figures, its chart and its events. */
final class BedSheet {
  private static final int TIMES_NAMED = 4;

  private BedSheet() {}

  static DomContent of(BedReport report, Map<String, AlertEvidence> evidence) {
    return section(
            header(h2(name(report)), p(new TimeLabels(report.period()).heading())),
            warning(
                report,
                "Not monitored",
                report.gaps(),
                "This report says nothing about breathing then."),
            warning(
                report,
                "No breathing seen",
                report.unseen(),
                "The sensor worked, but cannot tell whether anybody was breathing there."),
            warning(report, "Erased", report.erased(), "That data was deleted on request."),
            figures(report),
            NightChart.full(report),
            EventList.of(report),
            each(
                report.alerts().stream().filter(alert -> evidence.containsKey(alert.id())).toList(),
                alert ->
                    EvidenceChart.of(
                        alert,
                        requireNonNull(evidence.get(alert.id())),
                        new TimeLabels(report.period()))))
        .withClass("report sheet");
  }

  static String name(BedReport report) {
    return Stream.of(report.occupant(), report.device(), report.ward())
        .filter(Objects::nonNull)
        .map(UserText::printable)
        .collect(Collectors.joining(" · "));
  }

  private static DomContent warning(
      BedReport report, String what, List<Span> times, String meaning) {
    if (times.isEmpty()) {
      return text("");
    }
    var labels = new TimeLabels(report.period());
    String when =
        times.stream().limit(TIMES_NAMED).map(labels::between).collect(Collectors.joining(", "));
    String more =
        times.size() > TIMES_NAMED
            ? " and " + Words.count(times.size() - TIMES_NAMED, "more time")
            : "";
    return p(strong(what + " " + when + more + ". "), text(meaning)).withClass("warning");
  }

  private static DomContent figures(BedReport report) {
    MinuteTotals totals = report.totals();
    return dl(
            figure("Median rate", Words.rate(totals.medianRateBpm()), comparison(report)),
            figure(
                "Present",
                Words.length((double) totals.presentS()),
                "with a rate for " + Words.length((double) totals.rateS())),
            figure(
                "Exits",
                Integer.toString(totals.exits()),
                totals.absentS() == 0
                    ? ""
                    : "room empty for " + Words.length((double) totals.absentS())),
            figure(
                "Pauses of 10 s or more",
                Integer.toString(report.pauses().size()),
                report.pauses().isEmpty() ? "" : "longest " + Words.length(report.longestPauseS())),
            figure(
                "Alerts",
                Integer.toString(report.alerts().size()),
                report.unacknowledged() > 0
                    ? report.unacknowledged() + " not acknowledged"
                    : totals.mutedMin() > 0
                        ? "muted for " + Words.length(60.0 * totals.mutedMin())
                        : ""),
            figure(
                "Not monitored",
                Words.length((double) report.unmonitoredS()),
                "of " + Words.length((double) report.period().elapsed().seconds())))
        .withClass("figures");
  }

  private static String comparison(BedReport report) {
    if (report.baselineBpm() != null) {
      return (change(report).isEmpty() ? "" : change(report) + " on a ")
          + "baseline of "
          + Words.rate(report.baselineBpm());
    }
    if (report.period().night() == null) {
      return "breaths a minute";
    }
    return report.stays().isEmpty() ? "no baseline: nobody is admitted" : "no baseline yet";
  }

  private static DomContent figure(String name, String value, String aside) {
    return div(dt(name), dd(strong(value), small(aside)));
  }

  /** Such as +3.2; empty unless both are known. */
  static String change(BedReport report) {
    Double medianBpm = report.totals().medianRateBpm();
    Double baselineBpm = report.baselineBpm();
    return medianBpm == null || baselineBpm == null
        ? ""
        : String.format(Locale.ROOT, "%+.1f", medianBpm - baselineBpm).replace('-', '−');
  }
}

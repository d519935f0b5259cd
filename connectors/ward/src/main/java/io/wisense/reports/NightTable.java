package io.wisense.reports;

import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.MinuteTotals;
import io.wisense.schemas.Priority;
import io.wisense.schemas.UserText;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A row for each report, to compare beds or nights. */
final class NightTable {
  /** Shorter gaps come with any restart. */
  private static final int NOTABLE_GAP_S = 15 * 60;

  private NightTable() {}

  /** Those that most need a look come first. */
  static List<BedReport> byConcern(List<BedReport> reports) {
    record Ranked(int concern, String name, BedReport report) {}
    return reports.stream()
        .map(report -> new Ranked(concern(report), UserText.sortKey(report.device()), report))
        .sorted(Comparator.comparing(Ranked::concern).thenComparing(Ranked::name))
        .map(Ranked::report)
        .toList();
  }

  private static int concern(BedReport report) {
    List<Priority> alerts = report.alerts().stream().map(AlertEpisode::priority).toList();
    return List.of(
            alerts.contains(Priority.HIGH),
            !report.advisories().isEmpty(),
            alerts.contains(Priority.MEDIUM),
            report.totals().mutedMin() > 0 || saysLittle(report),
            true)
        .indexOf(true);
  }

  static boolean saysLittle(BedReport report) {
    return hasLongGap(report) || !Remark.onMissingRates(report).isEmpty();
  }

  private static boolean hasLongGap(BedReport report) {
    return report.unmonitoredS()
        >= Math.min(NOTABLE_GAP_S, Math.max(1, report.period().elapsed().seconds() / 2));
  }

  static DomContent of(
      String firstHeading, List<BedReport> reports, Function<BedReport, DomContent> firstCell) {
    var headings =
        List.of(
            firstHeading,
            "Rate over time",
            "Median rate",
            "Against baseline",
            "Present",
            "Exits",
            "Pauses",
            "Not monitored",
            "To know");
    return table(
            thead(tr(each(headings, heading -> th(heading)))),
            tbody(each(reports, report -> row(report, firstCell.apply(report)))))
        .withClass("nights");
  }

  private static DomContent row(BedReport report, DomContent first) {
    MinuteTotals totals = report.totals();
    String pauses =
        report.pauses().isEmpty()
            ? "0"
            : report.pauses().size() + ", up to " + Words.length(report.longestPauseS());
    return tr(
        th(first),
        td(NightChart.strip(report)),
        td(strong(Words.rate(totals.medianRateBpm()))),
        td(BedSheet.change(report).isEmpty() ? "–" : BedSheet.change(report)),
        td(Words.length((double) totals.presentS())),
        td(Integer.toString(totals.exits())),
        td(pauses),
        td(
            flag(
                hasLongGap(report) ? "unmonitored" : "plain",
                Words.length((double) report.unmonitoredS()))),
        td(each(Remark.on(report), remark -> flag(remark.kind(), remark.words())))
            .withClass("flags"));
  }

  private static DomContent flag(String kind, String words) {
    return span(words).withClass("flag " + kind);
  }
}

package io.wisense.reports;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.style;
import static j2html.TagCreator.text;
import static j2html.TagCreator.title;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.evidence.AlertEvidence;
import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.nights.ReportPeriod;
import io.wisense.nights.Span;
import io.wisense.schemas.UserText;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The views of reports: parts for the ward page, and a whole page to print. */
@Internal
public final class ReportHtml {
  private static final String CAVEAT =
      "wisense senses chest movement. It is not a medical device, and its baseline rule is not clinically validated.";

  private ReportHtml() {}

  /** {@code evidence} is by the ids of the alerts. */
  public static String night(BedReport report, Map<String, AlertEvidence> evidence) {
    return BedSheet.of(report, evidence).render();
  }

  /** What was seen around one alert. */
  public static String evidence(AlertEpisode alert, AlertEvidence evidence, ZoneId zone) {
    var labels =
        new TimeLabels(ReportPeriod.ofStored(new Span(alert.raised(), alert.raised()), zone));
    return section(EvidenceChart.of(alert, evidence, labels)).withClass("report").render();
  }

  /** One bed's nights, oldest first, each with a link. */
  public static String month(
      List<BedReport> nights, BaselineRule rule, Function<BedReport, String> link) {
    return monthSheet(nights, rule, link).render();
  }

  /** The beds of one period, each with a link. */
  public static String handover(List<BedReport> beds, Function<BedReport, String> link) {
    return handoverSheet(beds, link).render();
  }

  /**
   * A page that needs nothing from elsewhere: an overview if there are several, and a sheet for
   * each.
   */
  public static String printable(
      List<BedReport> reports, BaselineRule rule, Map<String, AlertEvidence> evidence)
      throws IOException {
    var numbers = new IdentityHashMap<BedReport, Integer>();
    reports.forEach(report -> numbers.put(report, numbers.size() + 1));
    Function<BedReport, String> link = report -> "#sheet-" + numbers.get(report);
    var sheets = new ArrayList<DomContent>();
    List<BedReport> live = reports.stream().filter(report -> !report.period().capture()).toList();
    if (live.size() > 1 && live.stream().map(BedReport::device).distinct().count() == 1) {
      sheets.add(monthSheet(live, rule, link));
    } else if (live.size() > 1) {
      if (live.stream().map(report -> report.period().span()).distinct().count() > 1) {
        sheets.add(section(h2("All nights"), alertSummary(live)).withClass("report"));
      }
      live.stream()
          .collect(
              Collectors.groupingBy(
                  report -> report.period().span(), LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(beds -> sheets.add(handoverSheet(beds, link)));
    }
    reports.forEach(
        report ->
            sheets.add(div(BedSheet.of(report, evidence)).withId(link.apply(report).substring(1))));
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                    title("Breathing report · wisense"),
                    style(rawHtml(resource("colours.css") + resource("report.css")))),
                body().withClass("printable").with(sheets).with(footer(CAVEAT)))
            .withLang("en"));
  }

  private static DomContent monthSheet(
      List<BedReport> nights, BaselineRule rule, Function<BedReport, String> link) {
    var newestFirst = new ArrayList<>(nights);
    Collections.reverse(newestFirst);
    boolean onePerson = nights.stream().map(BedReport::occupant).distinct().count() == 1;
    return section(
            header(
                h2(BedSheet.name(newestFirst.get(0))),
                p(
                    Words.count(
                        nights.stream().map(night -> night.period().span()).distinct().count(),
                        "night"))),
            MonthChart.of(nights, rule),
            NightTable.of(
                "Night",
                newestFirst,
                night ->
                    a(
                            text(TimeLabels.day(requireNonNull(night.period().night()))),
                            small(onePerson ? "" : occupant(night)))
                        .withHref(link.apply(night))),
            alertSummary(nights),
            p("The baseline rule is not clinically validated.").withClass("quiet"))
        .withClass("report");
  }

  private static DomContent handoverSheet(List<BedReport> beds, Function<BedReport, String> link) {
    String tally =
        "%s: %s with alerts, %s with advisories, %s with long gaps."
            .formatted(
                Words.count(beds.stream().map(BedReport::device).distinct().count(), "bed"),
                beds.stream().filter(bed -> !bed.alerts().isEmpty()).count(),
                beds.stream().filter(bed -> !bed.advisories().isEmpty()).count(),
                beds.stream().filter(NightTable::saysLittle).count());
    var wards = new TreeMap<String, List<BedReport>>();
    NightTable.byConcern(beds)
        .forEach(
            bed ->
                wards
                    .computeIfAbsent(requireNonNullElse(bed.ward(), ""), ward -> new ArrayList<>())
                    .add(bed));
    return section(
            header(h2("Handover"), p(new TimeLabels(whole(beds)).heading())),
            p(tally),
            each(
                wards.entrySet(),
                ward ->
                    div(
                        iff(
                            wards.size() > 1 || !ward.getKey().isEmpty(),
                            h3(
                                ward.getKey().isEmpty()
                                    ? "In no ward"
                                    : UserText.printable(ward.getKey()))),
                        NightTable.of(
                            "Bed",
                            ward.getValue(),
                            bed ->
                                a(text(UserText.printable(bed.device())), small(occupant(bed)))
                                    .withHref(link.apply(bed))))),
            alertSummary(beds))
        .withClass("report");
  }

  private static ReportPeriod whole(List<BedReport> beds) {
    return beds.stream()
        .map(BedReport::period)
        .max(Comparator.comparingLong(period -> period.elapsed().seconds()))
        .orElseThrow();
  }

  private static DomContent alertSummary(List<BedReport> reports) {
    return ul(each(AlertSummary.of(reports), line -> li(line))).withClass("quiet tally");
  }

  private static String occupant(BedReport report) {
    return UserText.printable(requireNonNullElse(report.occupant(), ""));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ReportHtml.class.getResourceAsStream("styles/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}

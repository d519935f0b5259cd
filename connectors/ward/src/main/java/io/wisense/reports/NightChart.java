package io.wisense.reports;

import static j2html.TagCreator.div;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import io.wisense.nights.AlertEpisode;
import io.wisense.nights.BedReport;
import io.wisense.nights.Minute;
import io.wisense.nights.Span;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/** The rate through one period, against the baseline and the limits. */
final class NightChart {
  private static final int USUAL_TOP_BPM = 30;

  /** A row of a table has no room for more. */
  private static final int STRIP_POINTS = 60;

  private static final int FULL_POINTS = 1500;

  private final BedReport report;
  private final RateCanvas canvas;

  private NightChart(BedReport report, boolean withLimits) {
    this.report = report;
    double topBpm =
        report.minutes().stream()
            .mapToDouble(
                minute -> Math.max(minute.rateBpm(), withLimits ? minute.rateHighBpm() : 0) + 2)
            .max()
            .orElse(0);
    canvas = new RateCanvas(0, Math.max(USUAL_TOP_BPM, topBpm));
    report.absences().forEach(away -> band("absent", away, false));
    report.unseen().forEach(time -> band("unseen", time, false));
    report.gaps().forEach(gap -> band("unmonitored", gap, false));
    Double baselineBpm = report.baselineBpm();
    if (baselineBpm != null) {
      canvas.lines(
          "baseline",
          List.of(
              List.of(new RateCanvas.Point(0, baselineBpm), new RateCanvas.Point(1, baselineBpm))));
    }
  }

  static DomContent full(BedReport report) {
    var chart = new NightChart(report, true);
    chart.axes();
    chart.canvas.lines("limit", chart.limit(Minute::rateLowBpm));
    chart.canvas.lines("limit", chart.limit(Minute::rateHighBpm));
    chart.canvas.lines("rate-line", chart.rates(FULL_POINTS));
    chart.events();
    return div(chart.canvas.drawn("plot", "Breaths a minute over time"), legend(report));
  }

  static DomContent strip(BedReport report) {
    var chart = new NightChart(report, false);
    chart.canvas.lines("rate-line", chart.rates(STRIP_POINTS));
    return chart.canvas.drawn("strip", "Breaths a minute over time");
  }

  static DomContent key(String kind, String meaning) {
    return li(span().withClass("key " + kind), text(meaning));
  }

  private static DomContent legend(BedReport report) {
    return ul(
            key("rate-line", "Breaths a minute"),
            iff(report.baselineBpm() != null, key("baseline", "Baseline")),
            key("limit", "Alert limits"),
            key("unmonitored", "Not monitored"),
            iff(!report.unseen().isEmpty(), key("unseen", "No breathing seen")),
            key("absent", "Room empty"),
            key("pause", "Pause"),
            iff(report.totals().mutedMin() > 0, key("muted", "Alerts muted")),
            iff(!report.alerts().isEmpty(), li("▲ ◆ □ Alerts")))
        .withClass("legend");
  }

  private void axes() {
    canvas.rateAxis(5);
    var labels = new TimeLabels(report.period());
    List<Instant> ticks = labels.ticks();
    for (int i = 0; i < ticks.size(); i++) {
      canvas.timeLabel(share(ticks.get(i)), labels.at(ticks.get(i)), i % 2 == 1);
    }
  }

  private void events() {
    report.runs(minute -> !minute.muted().isEmpty()).forEach(muted -> band("muted", muted, true));
    report.pauses().forEach(pause -> canvas.tick("pause", share(pause.getTime())));
    for (AlertEpisode alert : report.alerts()) {
      String sign =
          switch (alert.priority()) {
            case HIGH -> "▲";
            case MEDIUM -> "◆";
            case LOW -> "□";
          };
      canvas.sign(
          alert.priority().name().toLowerCase(Locale.ROOT),
          share(alert.raised()),
          sign,
          Words.alert(alert.type(), alert.cause()));
    }
  }

  /** Means over steps of whole minutes. The line breaks at a step without a rate. */
  private List<List<RateCanvas.Point>> rates(int maxPoints) {
    Span whole = report.period().span();
    long stepS = Minute.LENGTH_S * (1 + whole.seconds() / Minute.LENGTH_S / maxPoints);
    int steps = (int) (whole.seconds() / stepS) + 1;
    double[] sums = new double[steps];
    int[] seconds = new int[steps];
    for (Minute minute : report.minutes()) {
      int step =
          (int) ((minute.time().toEpochMilli() - whole.from().toEpochMilli()) / 1000 / stepS);
      sums[step] += minute.rateBpm() * minute.rateS();
      seconds[step] += minute.rateS();
    }
    List<List<RateCanvas.Point>> lines = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      if (seconds[step] > 0) {
        if (step == 0 || seconds[step - 1] == 0) {
          lines.add(new ArrayList<>());
        }
        lines
            .get(lines.size() - 1)
            .add(
                new RateCanvas.Point(
                    share(whole.from().plusSeconds(step * stepS + stepS / 2)),
                    sums[step] / seconds[step]));
      }
    }
    return lines;
  }

  private List<List<RateCanvas.Point>> limit(ToIntFunction<Minute> limitBpm) {
    return report.minutes().stream()
        .map(limitBpm::applyAsInt)
        .distinct()
        .flatMap(
            bpm ->
                report.runs(minute -> limitBpm.applyAsInt(minute) == bpm).stream()
                    .map(
                        run ->
                            List.of(
                                new RateCanvas.Point(share(run.from()), bpm),
                                new RateCanvas.Point(share(run.to()), bpm))))
        .toList();
  }

  private void band(String kind, Span during, boolean strip) {
    canvas.band(kind, share(during.from()), share(during.to()), strip);
  }

  private double share(Instant time) {
    Span whole = report.period().span();
    return Math.max(
        0,
        Math.min(
            1,
            (double) Duration.between(whole.from(), time).toSeconds()
                / Math.max(1, whole.seconds())));
  }
}

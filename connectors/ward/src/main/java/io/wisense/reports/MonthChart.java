package io.wisense.reports;

import static j2html.TagCreator.div;
import static j2html.TagCreator.p;
import static j2html.TagCreator.ul;
import static java.util.Objects.requireNonNull;

import io.wisense.nights.BaselineRule;
import io.wisense.nights.BedReport;
import io.wisense.wardview.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Each night's median rate, against the baseline as it then stood. */
final class MonthChart {
  /** A narrower scale would make a change of one breath look like much. */
  private static final double MARGIN_BPM = 3;

  private static final int MAX_LABELS = 6;

  private MonthChart() {}

  /** The nights follow each other, oldest first. */
  static DomContent of(List<BedReport> nights, BaselineRule rule) {
    DoubleSummaryStatistics range =
        nights.stream()
            .flatMap(night -> Stream.of(night.totals().medianRateBpm(), night.baselineBpm()))
            .filter(Objects::nonNull)
            .mapToDouble(bpm -> bpm)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return p("No night has a rate yet.").withClass("quiet");
    }
    var canvas =
        new RateCanvas(Math.max(0, range.getMin() - MARGIN_BPM), range.getMax() + MARGIN_BPM);
    canvas.rateAxis(range.getMax() - range.getMin() > 10 ? 5 : 2);
    List<List<RateCanvas.Point>> baselines = new ArrayList<>();
    int labelEvery = 1 + nights.size() / MAX_LABELS;
    for (int i = 0; i < nights.size(); i++) {
      BedReport night = nights.get(i);
      double from = (double) i / nights.size();
      double to = (i + 1.0) / nights.size();
      String day = TimeLabels.day(requireNonNull(night.period().night()));
      int beforeLast = nights.size() - 1 - i;
      if (beforeLast % labelEvery == 0) {
        canvas.timeLabel((from + to) / 2, day, beforeLast / labelEvery % 2 == 1);
      }
      if (2 * night.unmonitoredS() > night.period().elapsed().seconds()) {
        canvas.band("unmonitored", from, to, false);
      }
      Double baselineBpm = night.baselineBpm();
      if (baselineBpm != null) {
        baselines.add(
            List.of(
                new RateCanvas.Point(from, baselineBpm), new RateCanvas.Point(to, baselineBpm)));
      }
      Double medianBpm = night.totals().medianRateBpm();
      if (medianBpm != null) {
        canvas.dot(
            kind(night, rule),
            new RateCanvas.Point((from + to) / 2, medianBpm),
            day + ": " + Words.rate(medianBpm));
      }
    }
    canvas.lines("baseline", baselines);
    return div(
        canvas.drawn("plot", "Median breaths a minute, night by night"),
        ul(
                NightChart.key("median", "Median rate"),
                NightChart.key(
                    "median up", Words.rate(rule.riseBpm()) + " or more above the baseline"),
                NightChart.key("median scant", "Too few rates to count"),
                NightChart.key("baseline", "Baseline"),
                NightChart.key("unmonitored", "Mostly not monitored"))
            .withClass("legend"));
  }

  private static String kind(BedReport night, BaselineRule rule) {
    if (!rule.counts(night.totals())) {
      return "median scant";
    }
    return rule.isUp(night.totals().medianRateBpm(), night.baselineBpm()) ? "median up" : "median";
  }
}

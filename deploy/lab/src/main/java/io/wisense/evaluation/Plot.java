package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** What a chart shows. {@code name} is safe as a file name. Earlier lines lie on top. */
public record Plot(String name, String title, Axis x, Axis y, List<Line> lines) {
  private static final int MAX_POINTS = 3000;
  private static final int WAVEFORM_S = 120;
  private static final double AGREEMENT_SIGMAS = 1.96;

  record Axis(String label, double low, double high) {
    /**
     * From a round value below the least to one above the greatest, and at least {@code minSpan}.
     */
    static Axis fitting(String label, DoubleStream values, double minSpan) {
      DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
      double low = all.getCount() == 0 ? 0 : all.getMin();
      double high = all.getCount() == 0 ? 0 : all.getMax();
      double margin = Math.max((high - low) / 50, (minSpan - (high - low)) / 2);
      double step = new Axis(label, low - margin, high + margin).step();
      double from = low >= 0 ? Math.max(0, low - margin) : low - margin;
      return new Axis(
          label, step * Math.floor(from / step), step * Math.ceil((high + margin) / step));
    }

    /** The round distance that gives four to ten ticks. */
    double step() {
      double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 4)));
      return decade
          * DoubleStream.of(1, 2, 5, 10)
              .filter(each -> (high - low) / (each * decade) <= 8)
              .findFirst()
              .orElseThrow();
    }
  }

  /** A point whose y is NaN is a gap in its line. */
  record Point(double x, double y) {}

  /** How a line is drawn. A band is wide and pale, and lies under what is compared with it. */
  enum Style {
    JOINED,
    DOTS,
    BAND
  }

  record Line(String label, List<Point> points, Style style) {
    static Line joined(String label, List<Point> points) {
      return new Line(label, points, Style.JOINED);
    }

    /** Dots, thinned evenly if there are too many to see. */
    static Line dots(String label, List<Point> points) {
      return new Line(
          label,
          thinned(points.stream().filter(point -> !Double.isNaN(point.y())).toList()),
          Style.DOTS);
    }

    static Line band(String label, List<Point> points) {
      return new Line(label, thinned(points), Style.BAND);
    }

    private static List<Point> thinned(List<Point> points) {
      int step = points.size() / MAX_POINTS + 1;
      return IntStream.range(0, points.size())
          .filter(i -> i % step == 0)
          .mapToObj(points::get)
          .toList();
    }
  }

  @Internal
  public static Plot agreement(List<Reading> readings) {
    List<Point> points =
        pairs(
            readings,
            each -> new Point(each.truthBpm().getAsDouble(), each.rateBpm().getAsDouble()));
    Axis both =
        Axis.fitting(
            "", points.stream().flatMapToDouble(point -> DoubleStream.of(point.x(), point.y())), 4);
    return new Plot(
        "agreement",
        "Estimate against truth",
        new Axis("Truth, bpm", both.low(), both.high()),
        new Axis("Estimate, bpm", both.low(), both.high()),
        List.of(
            Line.dots("Estimate", points),
            Line.band(
                "Equal",
                List.of(new Point(both.low(), both.low()), new Point(both.high(), both.high())))));
  }

  /** Bland and Altman's plot: each error against the mean of estimate and reference. */
  @Internal
  public static Plot blandAltman(String name, String title, List<Reading> readings) {
    List<Point> points =
        pairs(
            readings,
            each ->
                new Point(
                    each.truthBpm().getAsDouble() + each.errorBpm().getAsDouble() / 2,
                    each.errorBpm().getAsDouble()));
    var errors = new SummaryStatistics();
    points.forEach(point -> errors.addValue(point.y()));
    double reach = AGREEMENT_SIGMAS * errors.getStandardDeviation();
    Axis x =
        Axis.fitting(
            "Mean of estimate and reference, bpm", points.stream().mapToDouble(Point::x), 4);
    return new Plot(
        name,
        title,
        x,
        Axis.fitting(
            "Estimate minus reference, bpm",
            DoubleStream.concat(
                points.stream().mapToDouble(Point::y),
                DoubleStream.of(errors.getMean() - reach, errors.getMean() + reach)),
            2),
        List.of(
            Line.joined("Bias", levels(x, errors.getMean())),
            Line.joined(
                "95% limits", levels(x, errors.getMean() - reach, errors.getMean() + reach)),
            Line.dots("A second", points)));
  }

  /** The rate over the whole of a series. */
  @Internal
  public static Plot overTime(String name, String title, List<Reading> readings) {
    List<Point> estimates = series(readings, Reading::rateBpm);
    List<Point> truths = series(readings, Reading::truthBpm);
    return new Plot(
        name,
        title,
        new Axis("Time, s", 0, readings.get(readings.size() - 1).offsetS()),
        Axis.fitting(
            "Rate, bpm (0 is nobody)",
            Stream.concat(estimates.stream(), truths.stream()).mapToDouble(Point::y),
            4),
        List.of(Line.dots("Estimate", estimates), Line.band("Truth", truths)));
  }

  /** The first two minutes of the waveform that results carry, if any does. */
  static Optional<Plot> waveform(String name, String title, List<Respiration> results) {
    List<Point> points = new ArrayList<>();
    for (Respiration result :
        results.stream()
            .dropWhile(each -> each.getWaveform().isEmpty())
            .limit(WAVEFORM_S)
            .toList()) {
      double endS = Objects.requireNonNull(result.getOffsetS());
      List<Float> samples =
          result.getWaveform().isEmpty() ? List.of(Float.NaN) : result.getWaveform();
      for (int k = 0; k < samples.size(); k++) {
        points.add(new Point(endS - 1 + (k + 1.0) / samples.size(), samples.get(k)));
      }
    }
    if (points.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Plot(
            name,
            title,
            new Axis("Time, s", points.get(0).x() - 0.1, points.get(points.size() - 1).x()),
            Axis.fitting("A steady breath is -1 to 1", points.stream().mapToDouble(Point::y), 2),
            List.of(Line.joined("Waveform", points))));
  }

  private static List<Point> pairs(List<Reading> readings, Function<Reading, Point> point) {
    return readings.stream().filter(each -> each.errorBpm().isPresent()).map(point).toList();
  }

  private static List<Point> levels(Axis x, double... heights) {
    return DoubleStream.of(heights)
        .boxed()
        .flatMap(
            y ->
                Stream.of(
                    new Point(x.low(), y), new Point(x.high(), y), new Point(x.high(), Double.NaN)))
        .toList();
  }

  private static List<Point> series(
      List<Reading> readings, Function<Reading, OptionalDouble> value) {
    return readings.stream()
        .map(each -> new Point(each.offsetS(), value.apply(each).orElse(Double.NaN)))
        .toList();
  }
}

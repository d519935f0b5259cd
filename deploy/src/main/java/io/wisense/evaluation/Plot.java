package io.wisense.evaluation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a chart shows. {@code name} is safe as a file name. */
public record Plot(String name, String title, Axis x, Axis y, List<Line> lines) {
  private static final int MAX_POINTS = 3000;
  private static final double MAX_BPM = 50;

  record Axis(String label, double low, double high) {}

  record Point(double x, double y) {}

  record Line(String label, List<Point> points, boolean joined) {
    static Line joined(String label, List<Point> points) {
      return new Line(label, points, true);
    }

    /** Dots, thinned evenly if there are too many to see. */
    static Line dots(String label, List<Point> points) {
      int step = points.size() / MAX_POINTS + 1;
      return new Line(
          label,
          IntStream.range(0, points.size())
              .filter(i -> i % step == 0)
              .mapToObj(points::get)
              .toList(),
          false);
    }
  }

  static Plot agreement(List<Reading> readings) {
    List<Point> points =
        readings.stream()
            .filter(each -> each.errorBpm().isPresent())
            .map(each -> new Point(each.truthBpm().getAsDouble(), each.rateBpm().getAsDouble()))
            .toList();
    return new Plot(
        "agreement",
        "Estimate against truth",
        new Axis("Truth, bpm", 0, MAX_BPM),
        new Axis("Estimate, bpm", 0, MAX_BPM),
        List.of(
            Line.dots("Estimate", points),
            Line.joined("Equal", List.of(new Point(0, 0), new Point(MAX_BPM, MAX_BPM)))));
  }

  static Plot overTime(String name, String title, List<Reading> readings) {
    return new Plot(
        name,
        title,
        new Axis("Time, s", 0, readings.get(readings.size() - 1).offsetS()),
        new Axis("Rate, bpm (0 is nobody)", 0, MAX_BPM),
        List.of(
            series("Truth", readings, Reading::truthBpm),
            series("Estimate", readings, Reading::rateBpm)));
  }

  private static Line series(
      String label, List<Reading> readings, Function<Reading, OptionalDouble> value) {
    return Line.dots(
        label,
        readings.stream()
            .filter(each -> value.apply(each).isPresent())
            .map(each -> new Point(each.offsetS(), value.apply(each).getAsDouble()))
            .toList());
  }
}

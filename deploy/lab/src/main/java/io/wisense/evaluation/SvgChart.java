package io.wisense.evaluation;

import io.wisense.evaluation.charts.FigureText;
import io.wisense.reports.Shape;
import io.wisense.schemas.UserText;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws a plot as an image that needs no script, font or file beside it. */
final class SvgChart {
  private static final int LEFT = 60;
  private static final int RIGHT = 540;
  private static final int TOP = 44;
  private static final int BOTTOM = 330;
  private static final String GRID = "#e4e4e4";

  /** Told apart by their dashes too, and by people who see few colours. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#555555", "#009e73", "#cc79a7");

  private static final List<String> DASHES = List.of("none", "9 4", "2 3", "6 3 2 3", "4 4");

  private final Plot plot;
  private final List<DomContent> parts = new ArrayList<>();

  private SvgChart(Plot plot) {
    this.plot = plot;
  }

  static DomContent of(Plot plot) {
    return new SvgChart(plot).draw();
  }

  private DomContent draw() {
    parts.add(tag("title").withText(UserText.printable(plot.title())));
    parts.add(tag("rect").attr("width", 720).attr("height", 380).attr("fill", "white"));
    text(LEFT, 24, "start", plot.title()).attr("font-size", 15).attr("font-weight", "bold");
    drawAxes();
    for (int i = plot.lines().size() - 1; i >= 0; i--) {
      drawLine(i);
    }
    return tag("svg")
        .attr("xmlns", "http://www.w3.org/2000/svg")
        .attr("viewBox", "0 0 720 380")
        .attr("width", 720)
        .attr("role", "img")
        .attr("font-family", "sans-serif")
        .attr("font-size", 13)
        .with(parts);
  }

  private void drawAxes() {
    for (double tick : ticks(plot.x())) {
      path("M" + x(tick) + " " + TOP + "V" + BOTTOM, GRID);
      text(x(tick), BOTTOM + 18, "middle", FigureText.text(tick));
    }
    for (double tick : ticks(plot.y())) {
      path("M" + LEFT + " " + y(tick) + "H" + RIGHT, GRID);
      text(LEFT - 8, FigureText.round(y(tick) + 4, 1), "end", FigureText.text(tick));
    }
    text((LEFT + RIGHT) / 2.0, 370, "middle", plot.x().label());
    text(-(TOP + BOTTOM) / 2.0, 18, "middle", plot.y().label()).attr("transform", "rotate(-90)");
  }

  private void drawLine(int index) {
    Plot.Line line = plot.lines().get(index);
    boolean dots = line.style() == Plot.Style.DOTS;
    boolean band = line.style() == Plot.Style.BAND;
    int legendY = TOP + 10 + 22 * index;
    var steps = new StringBuilder();
    boolean goesOn = false;
    for (Plot.Point point : line.points()) {
      if (!Double.isNaN(point.y())) {
        String place = x(point.x()) + " " + y(point.y());
        steps.append(goesOn && !dots ? "L" + place : "M" + place + "h0");
      }
      goesOn = !Double.isNaN(point.y());
    }
    path(
            steps + "M" + (RIGHT + 16) + " " + legendY + (dots ? "m17 0h0" : "h34"),
            COLOURS.get(index))
        .attr("stroke-opacity", band ? 0.35 : 1)
        .attr("stroke-width", band ? 9 : dots ? 3 : 2)
        .attr("stroke-linecap", dots ? "round" : "butt")
        .attr("stroke-linejoin", "round")
        .attr("stroke-dasharray", dots || band ? "none" : DASHES.get(index));
    text(RIGHT + 58, legendY + 4, "start", line.label());
  }

  private Shape path(String steps, String colour) {
    return added(tag("path").attr("d", steps).attr("fill", "none").attr("stroke", colour));
  }

  private Shape text(double x, double y, String anchor, String text) {
    return added(
        tag("text")
            .attr("x", x)
            .attr("y", y)
            .attr("text-anchor", anchor)
            .withText(UserText.printable(text)));
  }

  private Shape added(Shape shape) {
    parts.add(shape);
    return shape;
  }

  private static Shape tag(String name) {
    return new Shape(name);
  }

  private static double[] ticks(Plot.Axis axis) {
    double step = axis.step();
    return DoubleStream.iterate(
            step * Math.ceil(axis.low() / step - 0.01),
            tick -> tick <= axis.high() + step / 100,
            tick -> tick + step)
        .map(tick -> FigureText.round(tick, 2))
        .toArray();
  }

  private double x(double value) {
    return FigureText.round(LEFT + (RIGHT - LEFT) * share(plot.x(), value), 1);
  }

  private double y(double value) {
    return FigureText.round(BOTTOM - (BOTTOM - TOP) * share(plot.y(), value), 1);
  }

  private static double share(Plot.Axis axis, double value) {
    return Math.max(0, Math.min(1, (value - axis.low()) / (axis.high() - axis.low())));
  }
}

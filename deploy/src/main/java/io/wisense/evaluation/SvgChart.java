package io.wisense.evaluation;

import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.UserText;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Draws a plot as an image that needs no script, font or file beside it. */
final class SvgChart {
  private static final int LEFT = 60;
  private static final int RIGHT = 540;
  private static final int TOP = 44;
  private static final int BOTTOM = 330;

  /** Told apart by their dashes too, and by people who see few colours. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#555555", "#009e73", "#cc79a7");

  private static final List<String> DASHES = List.of("none", "9 4", "2 3", "6 3 2 3", "4 4");

  private final Plot plot;
  private final StringBuilder svg = new StringBuilder();

  private SvgChart(Plot plot) {
    this.plot = plot;
  }

  static String of(Plot plot) {
    return new SvgChart(plot).draw();
  }

  /** Text that stays text in XML and HTML. */
  static String escape(String text) {
    return UserText.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  private String draw() {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 380' width='720' role='img' font-family='sans-serif' font-size='13'>");
    add("<title>%s</title><rect width='720' height='380' fill='white'/>", escape(plot.title()));
    add(
        "<text x='%d' y='24' font-size='15' font-weight='bold'>%s</text>",
        LEFT, escape(plot.title()));
    drawAxes();
    for (int i = plot.lines().size() - 1; i >= 0; i--) {
      drawLine(i);
    }
    return svg.append("</svg>\n").toString();
  }

  private void drawAxes() {
    for (double tick : ticks(plot.x())) {
      add("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", x(tick), TOP, BOTTOM);
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
          x(tick), BOTTOM + 18, FigureText.text(tick));
    }
    for (double tick : ticks(plot.y())) {
      add("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y(tick), RIGHT);
      add(
          "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
          LEFT - 8, y(tick) + 4, FigureText.text(tick));
    }
    add(
        "<text x='%d' y='370' text-anchor='middle'>%s</text>",
        (LEFT + RIGHT) / 2, escape(plot.x().label()));
    add(
        "<text transform='translate(18 %d) rotate(-90)' text-anchor='middle'>%s</text>",
        (TOP + BOTTOM) / 2, escape(plot.y().label()));
  }

  private void drawLine(int index) {
    Plot.Line line = plot.lines().get(index);
    boolean dots = line.style() == Plot.Style.DOTS;
    boolean band = line.style() == Plot.Style.BAND;
    int legendY = TOP + 10 + 22 * index;
    var path = new StringBuilder();
    boolean goesOn = false;
    for (Plot.Point point : line.points()) {
      if (!Double.isNaN(point.y())) {
        String step = goesOn && !dots ? "L%.1f %.1f" : "M%.1f %.1fh0";
        path.append(String.format(Locale.ROOT, step, x(point.x()), y(point.y())));
      }
      goesOn = !Double.isNaN(point.y());
    }
    path.append("M")
        .append(RIGHT + 16)
        .append(' ')
        .append(legendY)
        .append(dots ? "m17 0h0" : "h34");
    add(
        "<path d='%s' fill='none' stroke='%s' stroke-opacity='%s' stroke-width='%d' stroke-linecap='%s' stroke-linejoin='round' stroke-dasharray='%s'/>",
        path,
        COLOURS.get(index),
        band ? "0.35" : "1",
        band ? 9 : dots ? 3 : 2,
        dots ? "round" : "butt",
        dots || band ? "none" : DASHES.get(index));
    add("<text x='%d' y='%d'>%s</text>", RIGHT + 58, legendY + 4, escape(line.label()));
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
    return LEFT + (RIGHT - LEFT) * share(plot.x(), value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * share(plot.y(), value);
  }

  private static double share(Plot.Axis axis, double value) {
    return Math.max(0, Math.min(1, (value - axis.low()) / (axis.high() - axis.low())));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}

package io.wisense.docs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** An SVG of plots below one another, each with a caption at its left. */
final class PanelSheet {
  private static final int WIDTH = 920;
  private static final int LEFT = 280;
  private static final int PLOT_WIDTH = 620;
  private static final int PADDING = 6;

  private final StringBuilder body = new StringBuilder();
  private int nextTop = 14;
  private int top;
  private int height;
  private double maxX;

  /** Points that are drawn together. */
  record Trace(double[] x, double[] y) {}

  /** Starts the next plot, whose x runs from 0 to {@code maxX}. */
  void panel(int height, double maxX, String title, String... caption) {
    this.top = nextTop;
    this.height = height;
    this.maxX = maxX;
    nextTop += height + 12;
    add(
        "<rect x='%d' y='%d' width='%d' height='%d' fill='#f3f5f8'/>",
        LEFT, top, PLOT_WIDTH, height);
    add("<text x='16' y='%d' font-size='14' font-weight='bold'>%s</text>", top + 14, title);
    for (int i = 0; i < caption.length; i++) {
      add("<text x='16' y='%d'>%s</text>", top + 32 + 16 * i, caption[i]);
    }
  }

  /** Lines on one scale, which they fill. */
  void lines(List<Trace> traces, List<String> colours) {
    var range = traces.stream().flatMapToDouble(t -> Arrays.stream(t.y())).summaryStatistics();
    for (int i = 0; i < traces.size(); i++) {
      add(
          "<path d='M%s' fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round'/>",
          points(traces.get(i), range.getMin(), range.getMax(), " "),
          colours.get(i % colours.size()),
          traces.size() == 1 ? "1.5" : "0.8");
    }
  }

  void dots(Trace trace, double minY, double maxY, double size, String colour) {
    add(
        "<path d='M%sh0' stroke='%s' stroke-width='%.1f' stroke-linecap='round'/>",
        points(trace, minY, maxY, "h0M"), colour, size);
  }

  /** Fills the plot's height between two values of x. */
  void band(double from, double to, String colour) {
    add(
        "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>",
        pixelX(from), top, pixelX(to) - pixelX(from), height, colour);
  }

  /** Words that start at x, at a share of the plot's height. */
  void note(double x, double share, String text) {
    add("<text x='%.1f' y='%.1f'>%s</text>", pixelX(x), pixelY(share) + 4, text);
  }

  /** Numbers below the plot. */
  void axis(int step, String unit) {
    for (int x = 0; x <= maxX; x += step) {
      add("<path d='M%.1f %dv4' stroke='#556'/>", pixelX(x), top + height);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", pixelX(x), top + height + 17, x);
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
        LEFT + PLOT_WIDTH / 2, top + height + 33, unit);
    nextTop += 34;
  }

  String svg(String footer) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$d' width='%1$d' \
        font-family='sans-serif' font-size='12' fill='#223'>
        <rect width='%1$d' height='%2$d' fill='#fff'/>
        %3$s<text x='16' y='%4$d' font-size='11' fill='#556'>%5$s</text>
        </svg>
        """,
        WIDTH,
        nextTop + 22,
        body,
        nextTop + 8,
        footer);
  }

  private String points(Trace trace, double minY, double maxY, String separator) {
    var points = new StringBuilder();
    for (int i = 0; i < trace.x().length; i++) {
      double y = pixelY((trace.y()[i] - minY) / (maxY - minY));
      points.append(i == 0 ? "" : separator);
      points.append(String.format(Locale.ROOT, "%.1f,%.1f", pixelX(trace.x()[i]), y));
    }
    return points.toString();
  }

  private double pixelX(double x) {
    return LEFT + PLOT_WIDTH * x / maxX;
  }

  private double pixelY(double share) {
    return top + height - PADDING - share * (height - 2 * PADDING);
  }

  private void add(String element, Object... values) {
    body.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}

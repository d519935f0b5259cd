package io.wisense.reports;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;

/**
 * An SVG chart of rates that fills any width. Positions along it are shares from 0 to 1. Its looks
 * come from report.css, as the ward page allows no inline style.
 */
final class RateCanvas {
  /** Lines are drawn on a square of this size, which is then stretched. */
  private static final int GRID = 1000;

  private final double lowBpm;
  private final double highBpm;
  private final List<DomContent> parts = new ArrayList<>();

  /** A point of a line. */
  record Point(double share, double bpm) {}

  RateCanvas(double lowBpm, double highBpm) {
    this.lowBpm = lowBpm;
    this.highBpm = highBpm;
  }

  void rateAxis(int stepBpm) {
    for (double bpm = stepBpm * Math.ceil(lowBpm / stepBpm); bpm <= highBpm; bpm += stepBpm) {
      String y = percent(depth(bpm));
      parts.add(tag("line", "grid").attr("x2", "100%").attr("y1", y).attr("y2", y));
      parts.add(
          tag("text", "rate-label")
              .attr("x", -8)
              .attr("y", y)
              .withText(Long.toString(Math.round(bpm))));
    }
  }

  void timeLabel(double share, String label, boolean minor) {
    parts.add(
        tag("text", minor ? "time-label minor" : "time-label")
            .attr("x", percent(share))
            .attr("y", "100%")
            .attr("dy", "1.4em")
            .withText(label));
  }

  /** A stretch of time, over the whole height or as a strip along the top. */
  void band(String kind, double from, double to, boolean strip) {
    parts.add(
        tag("rect", kind)
            .attr("x", percent(from))
            .attr("width", percent(Math.max(to - from, 0.002)))
            .attr("height", strip ? "5%" : "100%"));
  }

  /** Lines, each through its points. A single point shows as a dot. */
  void lines(String kind, List<List<Point>> lines) {
    var path = new StringBuilder();
    for (List<Point> line : lines) {
      for (int i = 0; i < line.size(); i++) {
        path.append(i == 0 ? 'M' : 'L')
            .append(Math.round(GRID * line.get(i).share()))
            .append(' ')
            .append(Math.round(GRID * depth(line.get(i).bpm())));
      }
      path.append(line.size() == 1 ? "h0" : "");
    }
    parts.add(
        tag("svg", "lines")
            .attr("viewBox", "0 0 " + GRID + " " + GRID)
            .attr("preserveAspectRatio", "none")
            .with(tag("path", kind).attr("d", path)));
  }

  void dot(String kind, Point point, String hint) {
    parts.add(
        tag("circle", kind)
            .attr("cx", percent(point.share()))
            .attr("cy", percent(depth(point.bpm())))
            .attr("r", 5)
            .with(tag("title", "hint").withText(hint)));
  }

  /** A short stroke up from the foot. */
  void tick(String kind, double share) {
    parts.add(
        tag("line", kind)
            .attr("x1", percent(share))
            .attr("x2", percent(share))
            .attr("y1", "92%")
            .attr("y2", "100%"));
  }

  /** A sign above the chart. */
  void sign(String kind, double share, String sign, String hint) {
    parts.add(
        tag("text", "sign " + kind)
            .attr("x", percent(share))
            .attr("y", -5)
            .withText(sign)
            .with(tag("title", "hint").withText(hint)));
  }

  DomContent drawn(String kind, String description) {
    return tag("svg", kind).attr("role", "img").attr("aria-label", description).with(parts);
  }

  private double depth(double bpm) {
    return Math.max(0, Math.min(1, (highBpm - bpm) / (highBpm - lowBpm)));
  }

  private static String percent(double share) {
    return Math.round(10_000 * share) / 100.0 + "%";
  }

  private static Shape tag(String name, String kind) {
    return new Shape(name).withClass(kind);
  }
}

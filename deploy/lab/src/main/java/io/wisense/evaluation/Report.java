package io.wisense.evaluation;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.tr;

import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.UserText;
import j2html.TagCreator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An evaluation as one HTML file with nothing outside it. */
public final class Report {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width">
      <title>wisense evaluation</title>
      <style>
        body { font: 15px/1.5 sans-serif; max-width: 66rem; margin: 2rem auto; padding: 0 1rem; color: #222 }
        div { overflow-x: auto }
        table { border-collapse: collapse; margin: 1rem 0; font-variant-numeric: tabular-nums }
        th, td { padding: .2rem .7rem; border-bottom: 1px solid #ddd; text-align: left }
        td { white-space: nowrap }
        svg { max-width: 100% }
      </style>
      <h1>wisense evaluation</h1>
      """;

  private Report() {}

  /** Writes the sections under a sentence that says what was evaluated. */
  public static void write(String introduction, List<Section> sections, Path file)
      throws IOException {
    var html = new StringBuilder(HEAD).append(element("p", introduction));
    for (Section section : sections) {
      html.append(element("h2", section.title())).append(element("p", section.method()));
      section.plots().forEach(plot -> html.append(SvgChart.of(plot).render()));
      html.append(table(section.rows()));
    }
    Files.writeString(file, html.append("</html>\n"));
  }

  /** Writes each plot as an SVG file of its own. */
  public static void writePlots(List<Section> sections, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Section section : sections) {
      for (Plot plot : section.plots()) {
        Files.writeString(folder.resolve(plot.name() + ".svg"), SvgChart.of(plot).render() + "\n");
      }
    }
  }

  private static String table(List<Row> rows) {
    List<String> columns =
        rows.stream()
            .flatMap(row -> row.fields().keySet().stream())
            .distinct()
            .filter(column -> rows.stream().anyMatch(row -> row.fields().get(column) != null))
            .toList();
    return div(TagCreator.table(
                tr(
                    each(
                        columns,
                        column -> th(column.replace("_percent", ", %").replace('_', ' ')))),
                each(
                    rows,
                    row ->
                        tr(
                            each(
                                columns,
                                column ->
                                    td(
                                        UserText.printable(
                                            FigureText.text(row.fields().get(column)))))))))
            .render()
        + "\n";
  }

  private static String element(String tag, String text) {
    return TagCreator.tag(tag).withText(UserText.printable(text)).render() + "\n";
  }
}

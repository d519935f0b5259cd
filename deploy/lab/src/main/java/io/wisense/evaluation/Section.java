package io.wisense.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One part of an evaluation: what was measured, its figures, and its plots. */
public record Section(String name, String title, String method, List<Row> rows, List<Plot> plots) {

  /**
   * The rows of all sections, each beginning with its section's name.
   *
   * @param sameColumns whether every row gets every column, null where it has no value
   */
  public static List<Map<String, @Nullable Object>> asOneTable(
      List<Section> sections, boolean sameColumns) {
    var blank = new LinkedHashMap<String, @Nullable Object>();
    blank.put("suite", null);
    if (sameColumns) {
      sections.stream()
          .flatMap(section -> section.rows().stream())
          .forEach(row -> row.fields().keySet().forEach(column -> blank.put(column, null)));
    }
    var table = new ArrayList<Map<String, @Nullable Object>>();
    for (Section section : sections) {
      for (Row row : section.rows()) {
        var fields = new LinkedHashMap<>(blank);
        fields.put("suite", section.name());
        fields.putAll(row.fields());
        table.add(fields);
      }
    }
    return table;
  }
}

package io.wisense.evaluation;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of a table of figures, its columns in order. */
public final class Row {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /** Adds a column. */
  @Internal
  public Row with(String column, @Nullable Object value) {
    fields.put(column, value);
    return this;
  }

  Row with(Score score) {
    fields.putAll(score.fields());
    return this;
  }

  /** A row of those of these columns that have a value, in this order. */
  @Internal
  public Row only(List<String> columns) {
    var row = new Row();
    columns.stream()
        .filter(each -> fields.get(each) != null)
        .forEach(each -> row.with(each, fields.get(each)));
    return row;
  }

  /** The value of a column that holds a number. */
  @Internal
  public double number(String column) {
    return ((Number) requireNonNull(fields.get(column))).doubleValue();
  }

  /** The values by column. */
  public Map<String, @Nullable Object> fields() {
    return Collections.unmodifiableMap(fields);
  }
}

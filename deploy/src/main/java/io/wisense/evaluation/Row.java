package io.wisense.evaluation;

import io.wisense.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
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

  /** The values by column. */
  public Map<String, @Nullable Object> fields() {
    return Collections.unmodifiableMap(fields);
  }
}

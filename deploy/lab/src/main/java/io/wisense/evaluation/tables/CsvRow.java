package io.wisense.evaluation.tables;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.wisense.Internal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A row of a table, which begins on the given line and may span several. */
@Internal
public record CsvRow(int line, List<String> cells) {
  /** Splits the text. Throws an {@link IllegalArgumentException} that begins with the line. */
  public static List<CsvRow> in(String text, char separator) throws IOException {
    List<CsvRow> rows = new ArrayList<>();
    int line = 1;
    try (CsvParser parser =
        new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      while (parser.nextToken() == JsonToken.START_ARRAY) {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          cells.add(parser.getText());
        }
        rows.add(new CsvRow(line, cells));
        line += (int) (String.join(" ", cells) + " ").lines().count();
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "line "
              + line
              + ": a quoted cell does not end with a quote. Write a quote inside it twice.",
          e);
    }
    return rows;
  }
}

package io.wisense.printing;

import io.wisense.schemas.UserText;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** RFC 4180 with line feeds. Nested values are JSON, and no text can run as a formula. */
final class CsvPrinter implements RecordPrinter {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@＝＋－＠]");

  /** Spreadsheets in some languages split at semicolons, which would expose a formula. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]|^\\s|\\s$");

  private final CommandStreams output;
  private List<String> columns;

  /** Prints the header at once; with no columns given, the first record names them. */
  CsvPrinter(CommandStreams output, List<String> columns) {
    this.output = output;
    this.columns = columns;
    if (!columns.isEmpty()) {
      output.line(line(columns));
    }
  }

  @Override
  public synchronized void print(Object record) {
    var fields = PrintedJson.fields(record);
    if (columns.isEmpty()) {
      columns = List.copyOf(fields.keySet());
      output.line(line(columns));
    }
    output.line(line(columns.stream().map(fields::get).toList()));
  }

  private static String line(List<?> values) {
    return values.stream().map(CsvPrinter::cell).collect(Collectors.joining(","));
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Number) {
      return TerminalCells.text(value);
    }
    boolean nested = value instanceof Map<?, ?> || value instanceof Collection<?>;
    String text = nested ? PrintedJson.text(value) : UserText.printable(value.toString());
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}

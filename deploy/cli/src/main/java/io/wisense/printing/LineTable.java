package io.wisense.printing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A table that grows by a line per record. A column widens when a value needs it. */
final class LineTable implements RecordPrinter {
  /** A field, and the width that its values usually take. */
  record Column(String field, int width) {}

  private final CommandStreams output;
  private final List<Column> wanted;
  private final List<String> fields = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  /** Shows those of the wanted columns that the first record has. */
  LineTable(CommandStreams output, List<Column> wanted) {
    this.output = output;
    this.wanted = wanted;
  }

  static List<String> headings(List<String> fields) {
    return fields.stream()
        .map(field -> TerminalCells.text(field).toUpperCase(Locale.ROOT))
        .toList();
  }

  @Override
  public synchronized void print(Object record) {
    var values = PrintedJson.fields(record);
    boolean first = fields.isEmpty();
    for (Column column : first ? wanted : List.<Column>of()) {
      if (values.containsKey(column.field())) {
        fields.add(column.field());
        widths.add(Math.max(column.width(), column.field().length()));
      }
    }
    List<String> cells =
        fields.stream().map(field -> TerminalCells.text(values.get(field))).toList();
    for (int column = 0; column < cells.size(); column++) {
      widths.set(column, Math.max(widths.get(column), TerminalCells.width(cells.get(column))));
    }
    if (first) {
      output.line(TerminalCells.line(headings(fields), widths));
    }
    output.line(TerminalCells.line(cells, widths));
  }
}

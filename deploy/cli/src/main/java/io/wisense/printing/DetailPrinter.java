package io.wisense.printing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A block per record, with a line per field and per item of a list. */
final class DetailPrinter implements RecordPrinter {
  private final CommandStreams output;
  private String separator = "";

  DetailPrinter(CommandStreams output) {
    this.output = output;
  }

  @Override
  public synchronized void print(Object record) {
    var rows = new ArrayList<List<String>>();
    PrintedJson.fields(record)
        .forEach(
            (name, value) -> {
              String label = TerminalCells.text(name);
              if (value instanceof Collection<?> items && !items.isEmpty()) {
                for (Object item : items) {
                  rows.add(List.of(label, TerminalCells.text(item)));
                  label = "";
                }
              } else {
                rows.add(List.of(label, TerminalCells.text(value)));
              }
            });
    output.line(separator + String.join("\n", TerminalCells.align(rows)));
    separator = "\n";
  }
}

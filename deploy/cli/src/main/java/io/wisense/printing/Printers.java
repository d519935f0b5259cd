package io.wisense.printing;

import io.wisense.Internal;
import io.wisense.printing.LineTable.Column;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Makes the printers of one command, in the format that its user chose. */
public final class Printers {
  private static final List<Column> RESULT_COLUMNS =
      List.of(
          new Column("device", 12),
          new Column("time", 20),
          new Column("offset_s", 0),
          new Column("state", 11),
          new Column("rate_bpm", 0),
          new Column("confidence", 0),
          new Column("ssnr_db", 0),
          new Column("window_s", 0),
          new Column("occupancy", 0),
          new Column("truth", 0));
  private static final List<Column> ALERT_COLUMNS =
      List.of(
          new Column("device", 12),
          new Column("time", 20),
          new Column("offset_s", 0),
          new Column("type", 17),
          new Column("status", 7),
          new Column("priority", 0),
          new Column("rate_bpm", 0),
          new Column("reason", 9),
          new Column("id", 36),
          new Column("cause", 0));
  private static final List<Column> ADVISORY_COLUMNS =
      List.of(
          new Column("device", 12),
          new Column("time", 20),
          new Column("offset_s", 0),
          new Column("type", 15),
          new Column("status", 7),
          new Column("pauses", 0),
          new Column("longest_pause_s", 0),
          new Column("rate_bpm", 0),
          new Column("baseline_bpm", 0),
          new Column("absent_min", 0),
          new Column("reason", 9),
          new Column("id", 0));
  private static final List<Column> REJECTED_COLUMNS =
      List.of(
          new Column("device", 12),
          new Column("time", 24),
          new Column("reason", 16),
          new Column("source", 24),
          new Column("detail", 0));

  private final Format format;
  private final CommandStreams output;

  /** Printers that write data to {@code out} and messages to {@code err}. */
  public Printers(Format format, PrintWriter out, PrintWriter err) {
    this(
        format,
        new CommandStreams(out, err, () -> TerminalSize.behind(TerminalSize.STANDARD_OUTPUT)));
  }

  Printers(Format format, CommandStreams output) {
    this.format = format;
    this.output = output;
  }

  /** A line per {@link Respiration}. */
  public RecordPrinter results() {
    return lines(Respiration.getClassSchema(), RESULT_COLUMNS);
  }

  /** A line per {@link Alert}. */
  public RecordPrinter alerts() {
    return lines(Alert.getClassSchema(), ALERT_COLUMNS);
  }

  /** A line per {@link Advisory}. */
  public RecordPrinter advisories() {
    return lines(Advisory.getClassSchema(), ADVISORY_COLUMNS);
  }

  /** A line per {@link Rejected}. */
  public RecordPrinter rejected() {
    return lines(Rejected.getClassSchema(), REJECTED_COLUMNS);
  }

  /** A running ward: in a terminal a table that updates in place, elsewhere a line per result. */
  public WardPrinter ward(@Nullable Truth truth) {
    return updatesInPlace()
        ? new LiveTable(output, new WardTable(truth)).start()
        : new WardLines(output, results(), format == Format.TABLE ? truth : null);
  }

  /** Whether {@link #ward} shows each device's present, open alerts included. */
  public boolean updatesInPlace() {
    return format == Format.TABLE && writesToTerminal();
  }

  /** Whether data goes to a screen, where a progress line would get in its way. */
  public boolean writesToTerminal() {
    return output.window().get().isPresent();
  }

  /** Whether somebody is there to answer a question. */
  @Internal
  public static boolean canAsk() {
    return TerminalSize.isTerminal(0) && TerminalSize.isTerminal(TerminalSize.STANDARD_ERROR);
  }

  /** For records with many fields: as a table, each is a block with a line per field. */
  public RecordPrinter details() {
    return switch (format) {
      case TABLE -> new DetailPrinter(output);
      case JSONL -> this::printJson;
      case CSV -> new CsvPrinter(output, List.of());
    };
  }

  /** A line for each record of one class, as they come. */
  @Internal
  public RecordPrinter rows(Class<? extends Record> type) {
    List<String> names =
        Stream.of(type.getRecordComponents())
            .map(part -> part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT))
            .toList();
    return switch (format) {
      case TABLE ->
          new LineTable(
              output,
              names.stream().map(name -> new Column(name, name.equals("time") ? 24 : 0)).toList());
      case JSONL -> this::printJson;
      case CSV -> new CsvPrinter(output, names);
    };
  }

  /** Prints records of one kind: as a table, a row each under one heading. */
  public void printRows(List<?> records) {
    if (format != Format.TABLE || records.isEmpty()) {
      records.forEach(details()::print);
      return;
    }
    var rows = records.stream().map(PrintedJson::fields).toList();
    var names = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    var table = new ArrayList<>(List.of(LineTable.headings(names)));
    rows.forEach(
        row -> table.add(names.stream().map(name -> TerminalCells.text(row.get(name))).toList()));
    TerminalCells.align(table).forEach(output::line);
  }

  private RecordPrinter lines(Schema schema, List<Column> columns) {
    return switch (format) {
      case TABLE -> new LineTable(output, columns);
      case JSONL -> this::printJson;
      case CSV -> new CsvPrinter(output, PrintedJson.printedFields(schema));
    };
  }

  private void printJson(Object record) {
    output.line(PrintedJson.text(PrintedJson.fields(record)));
  }
}

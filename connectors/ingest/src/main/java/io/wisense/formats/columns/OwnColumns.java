package io.wisense.formats.columns;

import io.wisense.Internal;
import io.wisense.formats.Format;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads lines in the columns that the first lines of a capture showed. Not thread-safe. */
@Internal
public final class OwnColumns {
  /** Two steps are the fewest that show a pace. */
  public static final int MIN_LINES = 3;

  /** Clocks are kept for this many receivers, as many as a bridge takes by default. */
  private static final int MAX_NODES = 2_000;

  private final ValuesColumn values;
  private final RadioColumns radio;
  private final double packetsPerS;
  private final Map<String, NodeClock> clocks = new HashMap<>();
  private final @Nullable TimeColumn clock;
  private final @Nullable TimeColumn date;
  private String latestNode = "";

  /** Where one receiver's lines have got to. */
  private final class NodeClock {
    private final @Nullable TimeColumn ownClock = clock == null ? null : clock.fresh();
    private final @Nullable TimeColumn ownDate = date == null ? null : date.fresh();
    private long lines;

    long clockUs(Row row) throws RecordRefusal {
      if (ownClock == null) {
        return packetsPerS == 0
            ? Packet.NO_TIME
            : Math.round(lines * 1e6 / packetsPerS) & 0xffff_ffffL;
      }
      long timeUs = ownClock.timeUs(row);
      if (timeUs == Packet.NO_TIME) {
        throw new RecordRefusal(
            Reason.BAD_FIELD, "column " + ownClock.rising().column().number() + " is not a time");
      }
      return timeUs & 0xffff_ffffL;
    }

    long hostUs(Row row) {
      long timeUs = ownDate == null ? Packet.NO_TIME : ownDate.timeUs(row);
      return Packet.isDate(timeUs) ? timeUs : Packet.NO_TIME;
    }
  }

  private OwnColumns(
      ValuesColumn values,
      List<Row> rows,
      ColumnNames names,
      ColumnHints hints,
      boolean arrivalKnown)
      throws RecordRefusal {
    this.values = values;
    packetsPerS = hints.packetsPerS();
    Row model = rows.get(rows.size() / 2);
    List<Column> columns = Column.of(model, names.suits(model) ? names : ColumnNames.NONE);
    radio = RadioColumns.among(columns, rows);
    var search =
        new TimeSearch(
            columns, rows.stream().collect(Collectors.groupingBy(radio::nodeOf)).values(), hints);
    clock = packetsPerS > 0 ? null : clockOf(search, arrivalKnown && hints.timeColumn().isEmpty());
    date = clock == null ? null : search.date();
  }

  private static @Nullable TimeColumn clockOf(TimeSearch search, boolean optional)
      throws RecordRefusal {
    try {
      return search.clock();
    } catch (RecordRefusal unclear) {
      if (optional) {
        return null;
      }
      throw unclear;
    }
  }

  /**
   * Infers the columns, or returns null if the lines have no one form.
   *
   * @param header a line for which {@link #isHeader} holds, or empty
   * @param arrivalKnown whether the lines' arrival can stand in for a time column
   * @throws RecordRefusal if they hold something other than raw CSI, or can be read in two ways
   */
  public static @Nullable OwnColumns infer(
      String header, List<String> lines, ColumnHints hints, boolean arrivalKnown)
      throws RecordRefusal {
    List<List<Field>> fields = lines.stream().map(FieldScanner::scan).toList();
    ColumnNames names = ColumnNames.in(header);
    ValuesColumn values = new ValuesSearch(fields, names, hints.valuesColumn()).find();
    if (values == null) {
      RecordRefusal other =
          hints.valuesColumn().isEmpty()
              ? CsiLikeness.whatElse(fields)
              : new RecordRefusal(
                  Reason.UNCLEAR_COLUMNS,
                  "no ESP32 buffer begins in the column that --values-column names");
      if (other != null) {
        throw other;
      }
      return null;
    }
    List<Row> rows = values.rows(fields);
    if (rows.size() < MIN_LINES) {
      throw new RecordRefusal(
          Reason.UNCLEAR_COLUMNS,
          "it takes " + MIN_LINES + " lines of CSI to tell what their columns are");
    }
    return new OwnColumns(values, rows, names, hints, arrivalKnown);
  }

  public static boolean isHeader(String line) {
    return !ColumnNames.in(line).names().isEmpty();
  }

  /** Of two lines that pass for headers, the likelier. A title can pass for one. */
  public static String likelierHeader(String earlier, String later) {
    return ColumnNames.in(earlier).knownNames() > ColumnNames.in(later).knownNames()
        ? earlier
        : later;
  }

  /** True if the line has a list of numbers or a long word, as a line of CSI must. */
  public static boolean hasList(String line) {
    if (line.length() < 2 * CsiLikeness.MIN_NUMBERS) {
      return false;
    }
    List<Field> fields = FieldScanner.scan(line);
    return fields.stream()
            .anyMatch(
                field ->
                    ValuesEncoding.mayBePacked(field) && field.text().matches("[\\p{Alnum}+/]+"))
        || !FieldRun.in(fields, Field::isNumber, CsiLikeness.MIN_NUMBERS).isEmpty();
  }

  public Packet read(String line) throws RecordRefusal {
    Row row = values.read(FieldScanner.scan(line));
    Radio heard = radio.radio(row);
    latestNode = radio.nodeOf(row);
    NodeClock time = latestClock();
    long clockUs = time.clockUs(row);
    time.lines++;
    return new Packet(
        Format.OWN_COLUMNS,
        latestNode,
        heard,
        row.layout(),
        clockUs,
        time.hostUs(row),
        row.values());
  }

  /** A damaged line was a packet too, so a clock that counts lines moves on. */
  public void countDamagedLine() {
    latestClock().lines++;
  }

  private NodeClock latestClock() {
    if (clocks.size() == MAX_NODES && !clocks.containsKey(latestNode)) {
      clocks.clear();
    }
    return clocks.computeIfAbsent(latestNode, node -> new NodeClock());
  }

  /** What was inferred, for people. */
  public String describe() {
    String time = clock != null ? clock.describe() : packetsPerS > 0 ? "the given rate" : "arrival";
    boolean datedApart = clock != null && date != null && !date.rising().equals(clock.rising());
    return "values from %s (%s); time from %s%s%s"
        .formatted(
            values.describe(),
            values.encoding().label,
            time,
            date != null && datedApart ? "; dates from " + date.describe() : "",
            radio.describe());
  }
}

package io.wisense.formats.columns;

import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the columns that time a capture's packets. */
final class TimeSearch {
  /** Two clocks of one capture keep the same pace within this factor, even over a few packets. */
  private static final double MAX_PACE_FACTOR = 1.5;

  /** No counter steps this far, so such a column needs no other clock to vouch for it. */
  private static final int MIN_SURE_STEP = 1_000;

  private final List<Column> columns;
  private final List<RisingColumn> rising;
  private final ColumnHints hints;

  TimeSearch(List<Column> columns, Collection<List<Row>> rowsByNode, ColumnHints hints) {
    this.columns = columns;
    this.hints = hints;
    rising =
        columns.stream().flatMap(column -> RisingColumn.of(column, rowsByNode).stream()).toList();
  }

  /** The best clock: the board's before the host's, and a fine one before a coarse one. */
  TimeColumn clock() throws RecordRefusal {
    if (!hints.timeColumn().isEmpty()) {
      return withUnit(wanted());
    }
    List<TimeColumn> clocks = clocks();
    List<TimeColumn> sure = clocks.stream().filter(TimeSearch::isSure).toList();
    List<TimeColumn> possible =
        clocks.stream()
            .filter(
                clock ->
                    sure.isEmpty()
                        || isSure(clock)
                        || sure.stream().anyMatch(other -> agree(clock, other)))
            .toList();
    if (possible.isEmpty()) {
      return withUnit(onlyCandidate());
    }
    TimeColumn best = possible.get(0);
    for (TimeColumn other : possible) {
      if (sure.isEmpty() && !agree(best, other)) {
        throw unclear(
            "%s and %s could both be the time, but they disagree; choose with --time-column and --time-unit"
                .formatted(best.describe(), other.describe()));
      }
    }
    return hints.timeUnit().isEmpty() ? best : withUnit(best.rising());
  }

  /** The column that dates the packets, if there is one. */
  @Nullable TimeColumn date() {
    return clocks().stream().filter(TimeColumn::isDate).findFirst().orElse(null);
  }

  private List<TimeColumn> clocks() {
    List<TimeColumn> clocks = new ArrayList<>();
    for (RisingColumn column : rising) {
      ClockUnit unit = column.unit();
      if (unit != null && !column.isCounter()) {
        clocks.add(new TimeColumn(column, unit));
      }
    }
    clocks.sort(
        Comparator.comparing(TimeColumn::isHost).thenComparingDouble(TimeColumn::resolutionUs));
    return clocks;
  }

  private static boolean isSure(TimeColumn clock) {
    RisingColumn column = clock.rising();
    return column.text()
        || clock.isDate()
        || column.column().is(ColumnRole.TIME)
        || column.pace() >= MIN_SURE_STEP;
  }

  private static boolean agree(TimeColumn one, TimeColumn other) {
    return Math.max(one.paceUs(), other.paceUs())
        <= MAX_PACE_FACTOR * Math.min(one.paceUs(), other.paceUs());
  }

  private RisingColumn wanted() throws RecordRefusal {
    Predicate<Column> called =
        column -> Column.isCalled(hints.timeColumn(), column.name(), column.number());
    if (columns.stream().noneMatch(called)) {
      throw unclear(
          "--time-column names none of the columns beside the values, which are "
              + columns.stream().map(Column::describe).toList());
    }
    return rising.stream()
        .filter(column -> called.test(column.column()))
        .findFirst()
        .orElseThrow(
            () ->
                unclear(
                    "the column that --time-column names does not hold rising numbers or times"));
  }

  private RisingColumn onlyCandidate() throws RecordRefusal {
    List<RisingColumn> candidates = rising.stream().filter(column -> !column.isCounter()).toList();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    String counters =
        rising.stream()
            .filter(RisingColumn::isCounter)
            .findFirst()
            .map(counter -> ", and " + counter.column().describe() + " looks like a counter")
            .orElse("");
    throw unclear(
        "the lines hold CSI, but no column is clearly a time"
            + counters
            + "; give --packet-rate, or --time-column and --time-unit");
  }

  private TimeColumn withUnit(RisingColumn column) throws RecordRefusal {
    ClockUnit unit =
        hints.timeUnit().isEmpty() || column.text()
            ? column.unit()
            : ClockUnit.named(hints.timeUnit());
    if (unit == null) {
      throw unclear(
          "the lines hold CSI, and %s rises by %s a packet, which shows no unit of time; give --time-unit, or --time-column or --packet-rate"
              .formatted(
                  column.column().describe(), String.format(Locale.ROOT, "%.4g", column.pace())));
    }
    return new TimeColumn(column, unit);
  }

  private static RecordRefusal unclear(String detail) {
    return new RecordRefusal(Reason.UNCLEAR_COLUMNS, detail);
  }
}

package io.wisense.formats.columns;

import io.wisense.formats.Packet;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column whose numbers rise from line to line, and so may be a clock.
 *
 * @param text whether it holds dates or times of day, which count in microseconds
 * @param size a typical number
 * @param pace the mean step from one packet to the next, without jumps between takes
 * @param tick the smallest step that is not zero
 * @param repeatShare the share of the steps that are zero
 */
record RisingColumn(
    Column column,
    boolean text,
    boolean whole,
    double size,
    double pace,
    double tick,
    double repeatShare) {
  /**
   * 500 packets a second down to under 2. The range is less than a factor of 1,000, so that at most
   * one unit gives such a pace.
   */
  private static final double MIN_PACE_US = 2_000;

  private static final double MAX_PACE_US = 600_000;

  /**
   * A unit that the name states stands unless it gives over 2,000 packets a second, or under 0.1.
   */
  private static final double MIN_NAMED_PACE_US = 500;

  private static final double MAX_NAMED_PACE_US = 10_000_000;

  /**
   * A counter steps by 1, or by a few where packets are lost. Milliseconds do above 250 a second.
   */
  private static final int MIN_CLOCK_PACE = 4;

  /** A step this many times any other may lie between two takes. */
  private static final int JUMP_FACTOR = 20;

  /** More long steps than this are the pauses of a source that sends in bursts. */
  private static final int MAX_JUMPS = 3;

  /** What the Wi-Fi driver calls its clock of microseconds. */
  private static final String DRIVER_CLOCK = "local_timestamp";

  /** Measures the column within each receiver's rows. Empty if it does not rise. */
  static Optional<RisingColumn> of(Column column, Collection<List<Row>> rowsByNode) {
    List<Row> rows = rowsByNode.stream().flatMap(List::stream).toList();
    double[] steps =
        rowsByNode.stream()
            .flatMapToDouble(
                own ->
                    IntStream.range(1, own.size())
                        .mapToDouble(
                            i -> column.numberIn(own.get(i)) - column.numberIn(own.get(i - 1))))
            .toArray();
    double[] rises = DoubleStream.of(steps).filter(step -> step > 0).sorted().toArray();
    long repeats = DoubleStream.of(steps).filter(step -> step == 0).count();
    long falls = steps.length - rises.length - repeats;
    if (rises.length == 0 || 4 * falls > rises.length) {
      return Optional.empty();
    }
    double longest = longestWithinATake(rises);
    double[] numbers =
        rows.stream().mapToDouble(column::numberIn).filter(Double::isFinite).sorted().toArray();
    return Optional.of(
        new RisingColumn(
            column,
            column.mostly(rows, field -> field.kind() == Field.Kind.CLOCK),
            DoubleStream.of(numbers).allMatch(number -> number == Math.rint(number)),
            numbers[numbers.length / 2],
            DoubleStream.of(steps)
                .filter(step -> step >= 0 && step <= longest)
                .average()
                .orElseThrow(),
            rises[0],
            (double) repeats / steps.length));
  }

  private static double longestWithinATake(double[] ascending) {
    for (int kept = Math.max(2, ascending.length - MAX_JUMPS); kept < ascending.length; kept++) {
      if (ascending[kept]
          > Math.max(JUMP_FACTOR * ascending[kept - 1], Arrays.stream(ascending, 0, kept).sum())) {
        return ascending[kept - 1];
      }
    }
    return ascending[ascending.length - 1];
  }

  /** The unit that its form, its name, its pace or its size shows, in that order; else null. */
  @Nullable ClockUnit unit() {
    if (text) {
      return ClockUnit.MICROSECONDS;
    }
    ClockUnit named = statedUnit();
    if (named != null && hasPace(named, MIN_NAMED_PACE_US, MAX_NAMED_PACE_US)) {
      return named;
    }
    ClockUnit paced = ClockUnit.first(unit -> hasPace(unit, MIN_PACE_US, MAX_PACE_US));
    return paced != null
        ? paced
        : ClockUnit.first(
            unit ->
                isDate(unit)
                    && hasPace(unit, 0, MAX_NAMED_PACE_US)
                    && !(whole && unit == ClockUnit.SECONDS));
  }

  boolean isCounter() {
    if (text || column.is(ColumnRole.COUNTER)) {
      return !text;
    }
    // A clock of whole seconds also steps by 1, but it stands still in between.
    boolean seconds =
        repeatShare >= 0.5 && (isDate(ClockUnit.SECONDS) || column.is(ColumnRole.TIME));
    boolean statesUnit = pace != 1 && statedUnit() != null;
    return whole && pace < MIN_CLOCK_PACE && !seconds && !statesUnit;
  }

  private @Nullable ClockUnit statedUnit() {
    String name = ColumnRole.plain(column.name());
    return name.equals(DRIVER_CLOCK) ? ClockUnit.MICROSECONDS : ClockUnit.named(name);
  }

  boolean isDate(ClockUnit unit) {
    return Packet.isDate((long) (size * unit.microseconds));
  }

  private boolean hasPace(ClockUnit unit, double minUs, double maxUs) {
    return pace * unit.microseconds >= minUs && pace * unit.microseconds <= maxUs;
  }
}

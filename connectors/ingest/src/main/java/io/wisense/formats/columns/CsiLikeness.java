package io.wisense.formats.columns;

import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells raw CSI from other numbers, and says what the others are. */
final class CsiLikeness {
  /**
   * In CSI a value resembles the next but one, which is the same part of the next subcarrier, more
   * than the next. The ratio of those squared differences is near 1 for noise and above 1 for a
   * smooth curve.
   */
  private static final double MAX_ROUGHNESS = 0.5;

  /** The carrier's phase is arbitrary, so about half of the values are negative. */
  private static final double MIN_NEGATIVE_SHARE = 0.05;

  /** Half of the shortest buffer: it has this many amplitudes. */
  static final int MIN_NUMBERS = ValuesEncoding.MIN_VALUES / 2;

  private CsiLikeness() {}

  static boolean holdsFor(List<Row> rows) {
    double negativeShare =
        rows.stream()
            .flatMapToInt(
                row ->
                    IntStream.of(row.layout().slots())
                        .flatMap(
                            slot ->
                                IntStream.of(row.values()[2 * slot], row.values()[2 * slot + 1])))
            .map(value -> value < 0 ? 1 : 0)
            .average()
            .orElse(0);
    return negativeShare >= MIN_NEGATIVE_SHARE
        && 2 * rows.stream().filter(CsiLikeness::isSmooth).count() > rows.size();
  }

  private static boolean isSmooth(Row row) {
    short[] values = row.values();
    int[] slots = row.layout().slots();
    double alongParts = 0;
    double acrossParts = 0;
    for (int i = 1; i < slots.length; i++) {
      int before = 2 * slots[i - 1];
      int at = 2 * slots[i];
      alongParts +=
          square(values[at] - values[before]) + square(values[at + 1] - values[before + 1]);
      acrossParts += square(values[at] - values[before + 1]) + square(values[at + 1] - values[at]);
    }
    return alongParts < MAX_ROUGHNESS * acrossParts;
  }

  private static double square(double value) {
    return value * value;
  }

  /** What lines without CSI hold in its place, or null if they have no one form. */
  static @Nullable RecordRefusal whatElse(List<List<Field>> lines) {
    List<List<Field>> lists =
        lines.stream()
            .flatMap(
                fields ->
                    FieldRun.in(fields, Field::isNumber, MIN_NUMBERS).stream()
                        .max(Comparator.comparingInt(FieldRun::size))
                        .map(run -> run.of(fields).toList())
                        .stream())
            .toList();
    List<List<Field>> usual =
        lists.stream().collect(Collectors.groupingBy(List::size)).values().stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (usual.isEmpty() || 3 * usual.size() < lines.size()) {
      return null;
    }
    // The middle of a run is clear of the other columns.
    int size = usual.get(0).size();
    List<Field> middle =
        usual.stream().flatMap(list -> list.subList(size / 3, size * 5 / 6).stream()).toList();
    if (middle.stream().allMatch(field -> field.number() == 0)) {
      return RecordRefusal.allZero();
    }
    if (middle.stream().allMatch(field -> field.number() >= 0)) {
      return notRaw("none is negative, so at best they are amplitudes only");
    }
    if (middle.stream().anyMatch(field -> field.kind() == Field.Kind.DECIMAL)) {
      return notRaw("they have fractions, as amplitudes, phases and filtered values do");
    }
    return new RecordRefusal(
        Reason.UNKNOWN_LAYOUT,
        "lines have "
            + size
            + " numbers in a row, but no ESP32 buffer shows in them; save the whole buffer in the driver's order, or give --values-column if it is there");
  }

  private static RecordRefusal notRaw(String sign) {
    return new RecordRefusal(
        Reason.NO_CSI_VALUES,
        "the lines have lists of numbers, but "
            + sign
            + "; save the driver's raw buffer, with both parts of each subcarrier");
  }
}

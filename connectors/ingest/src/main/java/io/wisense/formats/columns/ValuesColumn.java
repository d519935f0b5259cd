package io.wisense.formats.columns;

import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.NewerLayouts;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where lines keep their values.
 *
 * @param key the word that names them in each line, or empty
 * @param position the column of the first value, used where there is no key
 * @param trailing how many numbers follow the values without being any
 * @param lengths the counts of values that these lines may have
 */
record ValuesColumn(
    String key, int position, int trailing, ValuesEncoding encoding, Set<Integer> lengths) {
  /** The lengths among which one sender moves, so that a first look may miss some. */
  static final Set<Integer> USUAL_LENGTHS = Set.of(128, 256, 384, 612);

  private static final int BLOCK_VALUES = 128;

  Row read(List<Field> fields) throws RecordRefusal {
    FieldRun run = locate(fields);
    short[] printed = encoding.decode(fields, run);
    if (!lengths.contains(printed.length)) {
      throw new RecordRefusal(
          Reason.WRONG_COUNT, "no buffer of this capture has " + printed.length + " values");
    }
    short[] values = NewerLayouts.unpacked(withoutPadding(printed));
    return new Row(fields, run, values, UnflaggedLayouts.ANY_SCRIPT.choose(values));
  }

  /** A table of one width may fill up a short buffer with whole blocks of zeros. */
  private static short[] withoutPadding(short[] values) {
    int used = values.length;
    while (used > 0 && values[used - 1] == 0) {
      used--;
    }
    int blocks = (used + BLOCK_VALUES - 1) / BLOCK_VALUES;
    return blocks > 0 && (blocks + 1) * BLOCK_VALUES <= values.length
        ? Arrays.copyOf(values, blocks * BLOCK_VALUES)
        : values;
  }

  private FieldRun locate(List<Field> fields) throws RecordRefusal {
    for (int from = 0; from < fields.size(); from++) {
      Field field = fields.get(from);
      if (key.isEmpty() ? field.position() == position : field.key().equals(key)) {
        return encoding.isPacked() ? new FieldRun(from, from + 1) : withoutTrailing(fields, from);
      }
    }
    throw new RecordRefusal(
        Reason.BAD_COLUMNS, "the values are not where the first lines have them");
  }

  private FieldRun withoutTrailing(List<Field> fields, int from) {
    int to = FieldRun.startingAt(fields, from, Field::isValue).to();
    // In a table as wide as its longest buffer, empty cells part a short one from what follows.
    boolean padded =
        to > from
            && to < fields.size()
            && fields.get(to).position() - fields.get(to - 1).position()
                > ValuesEncoding.MIN_VALUES;
    return new FieldRun(from, Math.max(from, padded ? to : to - trailing));
  }

  /** The lines that hold a whole buffer here. */
  List<Row> rows(List<List<Field>> lines) {
    return lines.stream().flatMap(this::rowOrNone).toList();
  }

  private Stream<Row> rowOrNone(List<Field> fields) {
    try {
      return Stream.of(read(fields));
    } catch (RecordRefusal damaged) {
      return Stream.empty();
    }
  }

  ValuesColumn withLengths(Set<Integer> others) {
    return new ValuesColumn(key, position, trailing, encoding, others);
  }

  String describe() {
    return key.isEmpty() ? "column " + (position + 1) : "'" + key + "'";
  }
}

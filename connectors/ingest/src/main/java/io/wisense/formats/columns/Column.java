package io.wisense.formats.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A column beside the values.
 *
 * @param key the word that names it in each line, or empty
 * @param place its position or, after the values, whose number varies, -1, -2 and so on
 * @param name its key, its name in the header, or empty
 * @param number what a user would count it as, from 1
 */
record Column(String key, int place, String name, int number) {
  /** More than any firmware prints, and a bound on the work for a wide table. */
  private static final int MAX_EACH_SIDE = 64;

  /** The columns of a row, in order. */
  static List<Column> of(Row row, ColumnNames names) {
    List<Field> fields = row.fields();
    List<Column> columns = new ArrayList<>();
    for (Field field : fields.subList(0, Math.min(MAX_EACH_SIDE, row.run().from()))) {
      columns.add(new Column(field.key(), field.position(), names.of(field), field.position() + 1));
    }
    int after = fields.size() - row.run().to();
    Field first = fields.get(row.run().from());
    boolean oneCell =
        row.run().size() == 1 || !first.gap().equals(fields.get(row.run().from() + 2).gap());
    for (int i = 0; i < after; i++) {
      Field field = fields.get(row.run().to() + i);
      String name =
          field.key().isEmpty() ? names.at(names.names().size() - after + i) : field.key();
      int number =
          oneCell && row.run().from() > 0 ? first.position() + 2 + i : field.position() + 1;
      if (i < MAX_EACH_SIDE || !field.key().isEmpty()) {
        columns.add(new Column(field.key(), -1 - i, name, number));
      }
    }
    return columns;
  }

  static boolean isCalled(String wanted, String name, int number) {
    return wanted.equalsIgnoreCase(name) || wanted.equals(Integer.toString(number));
  }

  @Nullable Field in(Row row) {
    List<Field> fields = row.fields();
    if (key.isEmpty() && place < 0) {
      int index = row.run().to() - 1 - place;
      return index < fields.size() ? fields.get(index) : null;
    }
    for (Field field : fields) {
      if (key.isEmpty() ? field.position() == place : field.key().equals(key)) {
        return field;
      }
    }
    return null;
  }

  /** The column's number in the row, or NaN. */
  double numberIn(Row row) {
    Field field = in(row);
    return field == null ? Double.NaN : field.number();
  }

  /** True if nearly all rows pass the test here; a few may be damaged. */
  boolean mostly(List<Row> rows, Predicate<Field> test) {
    return 5
            * rows.stream().map(this::in).filter(field -> field != null && test.test(field)).count()
        >= 4L * rows.size();
  }

  boolean is(ColumnRole role) {
    return role.isIn(name);
  }

  String describe() {
    return name.isEmpty() ? "column " + number : "'" + name + "'";
  }
}

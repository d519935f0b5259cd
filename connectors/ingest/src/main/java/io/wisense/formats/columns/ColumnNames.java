package io.wisense.formats.columns;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names in a header line. */
record ColumnNames(List<String> names) {
  static final ColumnNames NONE = new ColumnNames(List.of());

  private static final Pattern DELIMITER = Pattern.compile("[,;\t|]");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private static final Pattern NUMBER = Pattern.compile("[-+\\[(]?\\d[-+\\d.:\\]) ]*");

  /** The names, or {@link #NONE} if the line is no header. */
  static ColumnNames in(String line) {
    String text = line.replaceFirst("^ *# *", "");
    boolean delimited = DELIMITER.matcher(text).find();
    List<String> names =
        Stream.of(delimited ? DELIMITER.split(text, -1) : text.strip().split(" +"))
            .map(name -> name.replace("\"", "").strip())
            .toList();
    List<String> numbers = names.stream().filter(NUMBER.asMatchPredicate()).toList();
    var header = new ColumnNames(names);
    if (!numbers.isEmpty()) {
      return countUp(numbers) ? header : NONE;
    }
    // Log text has spaces and colons too, so a line with those must name what a capture holds.
    boolean plain =
        delimited
            && !line.contains(":")
            && names.stream().filter(name -> !name.isEmpty()).count() > 1;
    boolean records = line.contains("=") || line.contains("{");
    return !records && (plain || header.knownNames() > 1) ? header : NONE;
  }

  /** How many of the names say what their columns hold. */
  long knownNames() {
    return names.stream()
        .filter(name -> Stream.of(ColumnRole.values()).anyMatch(role -> role.isIn(name)))
        .count();
  }

  /** A data frame numbers the columns that have no name. */
  private static boolean countUp(List<String> numbers) {
    int first = numbers.get(0).equals("0") ? 0 : 1;
    return numbers.size() >= CsiLikeness.MIN_NUMBERS
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(first + i)));
  }

  String at(int position) {
    return position >= 0 && position < names.size() ? names.get(position) : "";
  }

  String of(Field field) {
    return field.key().isEmpty() ? at(field.position()) : field.key();
  }

  /** True if just these columns have numbered names, such as {@code v0} to {@code v103}. */
  boolean numbersExactly(int position, int count) {
    return !isNumbered(position - 1)
        && !isNumbered(position + count)
        && IntStream.range(position, position + count).allMatch(this::isNumbered);
  }

  /** False for a header that was written for other columns than the row has. */
  boolean suits(Row row) {
    int position = row.fields().get(row.run().from()).position();
    int after = row.fields().size() - row.run().to();
    return names.size() == position + 1 + after
        || names.size() == position + row.run().size() + after
        || ColumnRole.VALUES.isIn(at(position))
        || (isNumbered(position) && !isNumbered(position - 1));
  }

  private boolean isNumbered(int position) {
    return DIGITS.matcher(at(position)).find();
  }
}

package io.wisense.evaluation.tables;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import io.wisense.text.TextEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The time and the value in a row of numbers. The value is empty if it is missing. */
@Internal
public record NumberRow(int line, double first, OptionalDouble second) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern STARTS_WITH_A_NUMBER =
      Pattern.compile("[\\h\"]*[-+.]?\\d[-+\\d.,eE]*[\\h\"]*([;\t|,].*)?");

  private static final Pattern MISSING = Pattern.compile("(?i)|nan|na|n/a|#n/a|null|none");
  private static final Pattern TIME_NAME =
      Pattern.compile("(?i)t_s|t|time|time_s|seconds|offset_s");

  /**
   * Reads a table. Titles and headers above the first number are skipped, and so are empty rows. A
   * semicolon, a tab or a bar is the separator where there is one, and a comma then a decimal mark.
   *
   * @param valueName what a header calls the values. Without such names the first two columns count
   */
  public static List<NumberRow> read(Path file, long maxBytes, String valueName)
      throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > maxBytes) {
      throw refusal(file, "not a table, or larger than " + (maxBytes >> 20) + " MB");
    }
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, TextEncoding.of(bytes)).replace(Character.toString(0xfeff), "");
    String model =
        text.lines()
            .filter(line -> STARTS_WITH_A_NUMBER.matcher(line).matches())
            .findFirst()
            .orElse("");
    char separator =
        (char) ";\t|".chars().filter(mark -> model.indexOf(mark) >= 0).findFirst().orElse(',');
    List<NumberRow> rows = new ArrayList<>();
    boolean belowHeader = false;
    List<Integer> columns = List.of(0, 1);
    try {
      for (CsvRow row : CsvRow.in(text, separator)) {
        List<String> cells =
            row.cells().stream().map(cell -> cell.replaceAll("^\\h+|\\h+$", "")).toList();
        if (rows.isEmpty() && isHeader(cells)) {
          columns = columns(cells, valueName);
          belowHeader = true;
          continue;
        }
        List<String> own =
            columns.stream().map(at -> at < cells.size() ? cells.get(at) : "").toList();
        if (!cells.stream().allMatch(String::isEmpty)
            && !(rows.isEmpty() && isHeading(own, belowHeader))) {
          rows.add(of(row.line(), own));
        }
        belowHeader = false;
      }
    } catch (IllegalArgumentException e) {
      throw refusal(file, String.valueOf(e.getMessage()));
    }
    return rows;
  }

  private static boolean isHeader(List<String> cells) {
    return cells.stream()
            .filter(cell -> !cell.isEmpty())
            .limit(2)
            .filter(cell -> !NUMBER.matcher(cell).matches())
            .count()
        == 2;
  }

  /** The places of the time and the value. A data frame's index has no name, and is neither. */
  private static List<Integer> columns(List<String> names, String valueName) {
    List<Integer> named =
        IntStream.range(0, names.size())
            .filter(at -> !names.get(at).isEmpty() && !names.get(at).startsWith("Unnamed: "))
            .boxed()
            .toList();
    Optional<Integer> value = first(named, at -> names.get(at).equalsIgnoreCase(valueName));
    int time =
        first(named, at -> TIME_NAME.matcher(names.get(at)).matches())
            .or(() -> first(named, at -> !value.equals(Optional.of(at))))
            .orElse(0);
    return List.of(
        time,
        value
            .or(() -> first(named, at -> at > time))
            .or(() -> first(named, at -> at != time))
            .orElse(time + 1));
  }

  private static Optional<Integer> first(List<Integer> columns, Predicate<Integer> suits) {
    return columns.stream().filter(suits).findFirst();
  }

  /** Right below the columns' names, a row with a value is a damaged first row, and no heading. */
  private static boolean isHeading(List<String> cells, boolean belowHeader) {
    return !NUMBER.matcher(cells.get(0)).matches()
        && !(belowHeader && NUMBER.matcher(cells.get(1)).matches());
  }

  private static NumberRow of(int line, List<String> cells) {
    boolean single = MISSING.matcher(cells.get(1)).matches();
    return new NumberRow(
        line,
        number(line, cells.get(0)),
        single ? OptionalDouble.empty() : OptionalDouble.of(number(line, cells.get(1))));
  }

  private static double number(int line, String cell) {
    if (!NUMBER.matcher(cell).matches()) {
      throw new IllegalArgumentException("line " + line + ": '" + cell + "' is not a number");
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  private static IOException refusal(Path file, String cause) {
    return new IOException(UserText.printable(file + ": " + cause));
  }
}

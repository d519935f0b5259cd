package io.wisense.evaluation.tables;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import io.wisense.text.TextEncoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The first two cells of a row of numbers. The second is empty if it is missing. */
@Internal
public record NumberRow(int line, double first, OptionalDouble second) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern STARTS_WITH_A_NUMBER =
      Pattern.compile("[\\h\"]*[-+.]?\\d[-+\\d.,eE]*[\\h\"]*([;\t|,].*)?");

  /**
   * Reads a table. Titles and headers above the first number are skipped, and so are empty rows. A
   * semicolon, a tab or a bar is the separator where there is one, and a comma then a decimal mark.
   */
  public static List<NumberRow> read(Path file, long maxBytes) throws IOException {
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
    try {
      for (CsvRow row : CsvRow.in(text, separator)) {
        List<String> cells =
            row.cells().stream().map(cell -> cell.replaceAll("^\\h+|\\h+$", "")).toList();
        if (!cells.stream().allMatch(String::isEmpty)
            && !(rows.isEmpty() && isHeading(cells, belowHeader))) {
          rows.add(of(row.line(), cells));
        }
        belowHeader =
            cells.size() > 1
                && cells.stream()
                    .limit(2)
                    .noneMatch(cell -> cell.isEmpty() || NUMBER.matcher(cell).matches());
      }
    } catch (IllegalArgumentException e) {
      throw refusal(file, String.valueOf(e.getMessage()));
    }
    return rows;
  }

  /** Right below the columns' names, a row with a value is a damaged first row, and no heading. */
  private static boolean isHeading(List<String> cells, boolean belowHeader) {
    return !NUMBER.matcher(cells.get(0)).matches()
        && !(belowHeader && cells.size() > 1 && NUMBER.matcher(cells.get(1)).matches());
  }

  private static NumberRow of(int line, List<String> cells) {
    boolean single = cells.size() < 2 || cells.get(1).isEmpty();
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

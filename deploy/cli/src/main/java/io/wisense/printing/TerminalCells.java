package io.wisense.printing;

import io.wisense.schemas.UserText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Lays text out by the character cells that it takes in a terminal. */
final class TerminalCells {
  private TerminalCells() {}

  /** A value as people read it, safe for a terminal. Nothing is a dash. */
  static String text(@Nullable Object value) {
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      return join(
          map.entrySet().stream().map(e -> text(e.getKey()) + " " + text(e.getValue())).toList());
    }
    if (value instanceof Collection<?> items && !items.isEmpty()) {
      return join(items.stream().map(TerminalCells::text).toList());
    }
    if (value == null || value instanceof Map<?, ?> || value instanceof Collection<?>) {
      return "-";
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).toPlainString();
    }
    return UserText.printable(value.toString());
  }

  static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }

  static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - width(text)));
  }

  /** Cuts the end off text that is too wide. */
  static String clip(String text, int width) {
    return width(text) <= width ? text : head(text, width - 1) + "…";
  }

  /** Cuts the middle out of a name that is too wide, since names often differ only at the end. */
  static String shorten(String name, int width) {
    if (width(name) <= width) {
      return name;
    }
    String start = head(name, (width - 1) / 2);
    return start + "…" + reverse(head(reverse(name), width - 1 - width(start)));
  }

  /** Joins each row's cells into a line, with every column as wide as its widest cell. */
  static List<String> align(List<List<String>> rows) {
    var widths = new ArrayList<Integer>();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int index = column;
      widths.add(rows.stream().mapToInt(row -> width(row.get(index))).max().orElse(0));
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  static String line(List<String> cells, List<Integer> widths) {
    var line = new StringBuilder();
    for (int column = 0; column < cells.size(); column++) {
      line.append(pad(cells.get(column), widths.get(column))).append("  ");
    }
    return line.toString().stripTrailing();
  }

  private static String head(String text, int width) {
    var head = new StringBuilder();
    int used = 0;
    for (int codePoint : text.codePoints().toArray()) {
      used += Math.max(0, WCWidth.wcwidth(codePoint));
      if (used > width) {
        break;
      }
      head.appendCodePoint(codePoint);
    }
    return head.toString();
  }

  private static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  private static String join(List<String> parts) {
    return String.join(", ", parts);
  }
}

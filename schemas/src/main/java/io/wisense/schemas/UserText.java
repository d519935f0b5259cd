package io.wisense.schemas;

import io.wisense.Internal;
import java.util.regex.Pattern;

/** Makes text that users control, such as a device name, safe to show. */
public final class UserText {
  /** Longer than any name or cause that wisense makes, and far below Kafka's limit on a record. */
  private static final int MAX_QUOTED = 500;

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private UserText() {}

  /** Sorts names as people do: padding the numbers puts bed-2 before bed-10. */
  @Internal
  public static String sortKey(String name) {
    return NUMBER.matcher(name).replaceAll(n -> "%12s".formatted(n.group())) + name;
  }

  /** Cuts text of any length down to what a log line or a record can quote. */
  @Internal
  public static String shortened(String text) {
    return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
  }

  /**
   * Returns the text with every control, direction and line-breaking character written as an
   * escape, so that it cannot steer a terminal or forge a log line.
   */
  public static String printable(String text) {
    var out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> out.append(steers(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    return out.toString();
  }

  private static boolean steers(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}

package io.wisense.schemas;

/** Makes text that users control, such as a device name, safe to show. */
public final class UserText {
  private UserText() {}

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

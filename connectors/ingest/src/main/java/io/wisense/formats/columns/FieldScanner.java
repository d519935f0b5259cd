package io.wisense.formats.columns;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a line into fields, whatever parts them. Delimited text, {@code key=value} pairs and JSON
 * differ only in the marks between their fields, and a list shows as a run of equal marks.
 */
final class FieldScanner {
  private static final String DELIMITERS = ",;\t|";
  private static final String MARKS = DELIMITERS + "\"'[](){}<>=:#\\";

  /** A double holds every whole number of this many digits. */
  private static final int MAX_EXACT_DIGITS = 15;

  private static final Pattern ESCAPES = Pattern.compile("\033\\[[0-?]*[@-~]|\\\\[rn](?![a-z])");
  private static final Pattern MAC = Pattern.compile("\\p{XDigit}{2}(?:[:-]\\p{XDigit}{2}){5}");
  private static final Pattern WORD = Pattern.compile("[^\\x00- " + Pattern.quote(MARKS) + "]+");
  private static final Pattern NUMBER =
      Pattern.compile(
          "([+-]?(?:\\d{1,30}(?:[.,]\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d\\d?)?)(?:[mun]?s|dBm)?");

  /** A comma is a decimal mark in a cell that quotes, semicolons or tabs enclose. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<=^|[;\t\"])-?\\d+,\\d+(?=[;\t\"])");

  /**
   * Such a cell may have a spreadsheet's marks between its thousands. One comma or point alone is a
   * decimal mark.
   */
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<=^|[;\t\"])(?<whole>-?\\d{1,3}(?:(?:,\\d{3}){2,6}|(?:\\.\\d{3}){2,6}|(?:[\u00a0\u202f]\\d{3}){1,6}))"
              + "(?:[.,](?<fraction>\\d{1,9}))?(?=[;\t\"])");

  /** A label is one field however many words it has, so that it shifts no column. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?<=\")[^\\d\"\\[{+-][^\"=:\\[]{0,60}(?=\")"
              + "|(?<=[,;\t|] ?)[^\\d+-][^,;\t|\"=:\\[]{0,40}(?=[,;\t|]|$)"
              + "|^[\\p{L} ]{1,40}(?=[,;\t|])");

  private final String line;
  private final List<Field> fields;
  private int at;
  private int position = -1;
  private String key = "";
  private String gap = "";

  private FieldScanner(String text) {
    fields = new ArrayList<>(text.length() / 2);
    boolean escaped = text.indexOf('\033') >= 0 || text.indexOf('\\') >= 0;
    line = (escaped ? ESCAPES.matcher(text).replaceAll("") : text).replace('−', '-');
  }

  static List<Field> scan(String line) {
    var scanner = new FieldScanner(line);
    while (scanner.skipGap()) {
      if (!scanner.plainNumber()) {
        scanner.otherField();
      }
    }
    return scanner.fields;
  }

  /** Moves to the next field, and returns false if there is none. */
  private boolean skipGap() {
    int from = at;
    int delimiters = 0;
    for (; at < line.length() && isGap(line.charAt(at)); at++) {
      delimiters += line.charAt(at) == ',' || DELIMITERS.indexOf(line.charAt(at)) >= 0 ? 1 : 0;
    }
    gap =
        at - from == 1 && line.charAt(from) == ','
            ? ","
            : line.substring(from, at).replace(" ", "");
    if (from == 0) {
      position = delimiters;
    } else if (key.isEmpty()) {
      position += Math.max(1, delimiters);
    }
    return at < line.length();
  }

  /** Reads a whole number, as nearly every field is, with no pattern. */
  private boolean plainNumber() {
    int first = line.charAt(at) == '-' ? at + 1 : at;
    int end = first;
    long value = 0;
    for (; end < line.length() && line.charAt(end) >= '0' && line.charAt(end) <= '9'; end++) {
      value = value * 10 + line.charAt(end) - '0';
    }
    char next = end < line.length() ? line.charAt(end) : ' ';
    boolean mayGoOn = !isGap(next) || next == ':' || (!gap.equals(",") && next == ',');
    if (end == first || end - first > MAX_EXACT_DIGITS || mayGoOn) {
      return false;
    }
    add(Field.Kind.WHOLE, (double) (first > at ? -value : value), "", end);
    return true;
  }

  private void otherField() {
    Matcher found = ahead(MAC);
    if (found.lookingAt()) {
      add(Field.Kind.TEXT, Double.NaN, found.group(), found.end());
    } else if (found.usePattern(ClockText.FORM).lookingAt()) {
      double timeUs = ClockText.microseconds(found);
      add(
          Double.isNaN(timeUs) ? Field.Kind.TEXT : Field.Kind.CLOCK,
          timeUs,
          found.group(),
          found.end());
    } else if (found.usePattern(GROUPED).lookingAt()) {
      String whole = found.group("whole").replaceAll("[^-\\d]", "");
      number(
          whole + "." + requireNonNullElse(found.group("fraction"), ""),
          found.group(),
          found.end());
    } else if (found.usePattern(DECIMAL_COMMA).lookingAt()
        || found.usePattern(LABEL).lookingAt()
        || found.usePattern(WORD).lookingAt()) {
      word(found.group().strip(), found.end());
    }
  }

  private void word(String text, int end) {
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      number(number.group(1).replace(',', '.'), text, end);
    } else if (isKey(text, end)) {
      key = text;
      at = end;
    } else {
      add(Field.Kind.TEXT, Double.NaN, text, end);
    }
  }

  private void number(String plain, String text, int end) {
    double value = Double.parseDouble(plain);
    add(value == Math.rint(value) ? Field.Kind.WHOLE : Field.Kind.DECIMAL, value, text, end);
  }

  private boolean isKey(String text, int end) {
    int next = end;
    while (next < line.length() && " \"'".indexOf(line.charAt(next)) >= 0) {
      next++;
    }
    // Base64 may end in an equals sign.
    return text.length() < ValuesEncoding.MIN_CHARACTERS
        && next < line.length()
        && ":=".indexOf(line.charAt(next)) >= 0;
  }

  private Matcher ahead(Pattern pattern) {
    return pattern
        .matcher(line)
        .region(at, line.length())
        .useTransparentBounds(true)
        .useAnchoringBounds(false);
  }

  private void add(Field.Kind kind, double number, String text, int end) {
    fields.add(new Field(key, position, gap, kind, number, text));
    key = "";
    at = end;
  }

  private static boolean isGap(char c) {
    return c == ',' || ((c < '-' || c > '9') && (c <= ' ' || MARKS.indexOf(c) >= 0));
  }
}

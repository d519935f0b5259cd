package io.wisense.formats.text;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Mac;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.Arrays;

/** The fields of a {@code CSI_DATA} record that come before its list, found in place. Reused. */
final class RecordColumns {
  private static final int MOST = 32;
  private static final int MAX_DIGITS = 18;

  private final int[] starts = new int[MOST];
  private final int[] ends = new int[MOST];
  private byte[] line = new byte[0];
  private int count;
  private int listStart;

  /** Splits the text that follows the marker, which is column 0, and its separator. */
  void split(byte[] bytes, int from, int to, byte separator) {
    line = bytes;
    count = 1;
    listStart = -1;
    int at = from;
    while (at < to && count < MOST) {
      int start = AsciiBytes.skipPadding(bytes, at, to);
      if (start < to && bytes[start] == '[') {
        listStart = start + 1;
        return;
      }
      at = endOfField(start, to, separator);
      int end = at++;
      while (end > start && AsciiBytes.isPadding(bytes[end - 1])) {
        end--;
      }
      starts[count] = start;
      ends[count++] = end;
    }
  }

  private int endOfField(int start, int to, byte separator) {
    int at = start;
    // A quoted field may hold the separator, as in a decimal comma. An empty one has no opening
    // quote left.
    boolean quoted = start < to && line[start - 1] == '"' && line[start] != separator;
    while (quoted && at < to && line[at] != '"') {
      at++;
    }
    while (at < to && line[at] != separator) {
      at++;
    }
    return at;
  }

  /** The number of fields before the list, or of all fields if there is no list. */
  int count() {
    return count;
  }

  /** The position after the list's opening bracket, or -1. */
  int listStart() {
    return listStart;
  }

  int end(int column) {
    return ends[column];
  }

  int length(int column) {
    return ends[column] - starts[column];
  }

  byte[] bytes(int column) {
    return Arrays.copyOfRange(line, starts[column], ends[column]);
  }

  boolean isWord(int column) {
    return length(column) > 0 && Character.isLetter(line[starts[column]]);
  }

  /** The column as a MAC address, or {@link Mac#NONE}. */
  long mac(int column) {
    return column < count ? Mac.read(line, starts[column], ends[column]) : Mac.NONE;
  }

  /** The column as a whole number within the bounds. A data frame's {@code 11.0} is one. */
  long number(int column, long least, long most) throws RecordRefusal {
    int end = ends[column];
    boolean negative = length(column) > 0 && line[starts[column]] == '-';
    int start = starts[column] + (negative ? 1 : 0);
    int digitsEnd = AsciiBytes.skipDigits(line, start, end);
    long value = (negative ? -1 : 1) * AsciiBytes.digits(line, start, digitsEnd);
    boolean whole =
        digitsEnd > start && digitsEnd - start <= MAX_DIGITS && isZeroFraction(digitsEnd, end);
    if (!whole || value < least || value > most) {
      throw new RecordRefusal(
          Reason.BAD_FIELD,
          "column "
              + (column + 1)
              + " is not a whole number from "
              + least
              + " to "
              + most
              + " in plain digits");
    }
    return value;
  }

  int integer(int column, int least, int most) throws RecordRefusal {
    return (int) number(column, least, most);
  }

  private boolean isZeroFraction(int from, int to) {
    return from == to
        || (to - from == 2 && (line[from] == '.' || line[from] == ',') && line[from + 1] == '0');
  }
}

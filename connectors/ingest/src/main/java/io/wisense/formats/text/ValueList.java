package io.wisense.formats.text;

import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.Arrays;

/** Reads a bracketed list of 16-bit integers. This is the bridge's hot loop. Reused. */
final class ValueList {
  static final int MAX_VALUES = 1024;

  private final short[] values = new short[MAX_VALUES];
  private int end;

  /**
   * Reads from just after the opening bracket. Values are parted by spaces, by one comma or {@code
   * separator}, or by both.
   */
  short[] read(byte[] line, int from, int to, byte separator) throws RecordRefusal {
    int close = to - 1;
    while (close >= from && line[close] != ']') {
      close--;
    }
    if (close < from) {
      throw new RecordRefusal(Reason.CUT_SHORT, "the list of values is not closed");
    }
    // A bracket lies ahead and stops every loop below, so none of them checks for the line's end.
    int count = 0;
    int at = skipSpaces(line, from);
    while (line[at] != ']') {
      int negative = line[at] == '-' ? 1 : 0;
      at += negative;
      int first = at;
      int value = 0;
      for (int digit = line[at] - '0'; digit >= 0 && digit <= 9; digit = line[++at] - '0') {
        value = value * 10 + digit;
      }
      int next = nextValue(line, at, separator);
      if (at == first || at - first > 5 || value - negative > Short.MAX_VALUE || next < 0) {
        throw new RecordRefusal(
            Reason.BAD_VALUE, "value " + (count + 1) + " is not a 16-bit integer");
      }
      if (count == MAX_VALUES) {
        throw new RecordRefusal(Reason.WRONG_COUNT, "more than " + MAX_VALUES + " values");
      }
      values[count++] = (short) ((value ^ -negative) + negative);
      at = next;
    }
    end = at + 1;
    return Arrays.copyOf(values, count);
  }

  /** The position after the closing bracket of the list last read. */
  int end() {
    return end;
  }

  /** Where the next value or the bracket lies, or -1 if something else follows a value. */
  private static int nextValue(byte[] line, int afterValue, byte separator) {
    int at = skipSpaces(line, afterValue);
    if (line[at] == ',' || line[at] == separator) {
      return skipSpaces(line, at + 1);
    }
    return at > afterValue || line[at] == ']' ? at : -1;
  }

  private static int skipSpaces(byte[] line, int from) {
    int at = from;
    while (line[at] == ' ') {
      at++;
    }
    return at;
  }
}

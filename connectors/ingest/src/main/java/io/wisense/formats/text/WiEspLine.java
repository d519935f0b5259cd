package io.wisense.formats.text;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Arrays;
import java.util.HexFormat;

/** Wi-ESP's line: {@code tag:M0:M1:M2:M3:M4:M5:v0:...:vN:timestamp:}. */
final class WiEspLine {
  private static final int MAC_FIELDS = 6;
  private static final int LONGEST_NUMBER = 10;

  private WiEspLine() {}

  /** The position of the tag, which text such as a serial monitor's time may precede, or -1. */
  static int find(byte[] line, int from, int to) {
    for (int at = from; at < to - 1; at++) {
      boolean tag = line[at + 1] == ':' && line[at] >= '0' && line[at] <= '2';
      if (tag && (at == from || mayPrecedeTag(line[at - 1])) && endOfMac(line, at, to) > 0) {
        return at;
      }
    }
    return -1;
  }

  static Packet read(byte[] line, int tagAt, int to) throws RecordRefusal {
    int at = endOfMac(line, tagAt, to);
    var radio = new Radio(mac(line, tagAt + 2, at), 0, Radio.ABSENT, Radio.ABSENT);
    short[] values = new short[ValueList.MAX_VALUES];
    int count = 0;
    while (true) {
      int end = endOfNumber(line, at, to);
      long number =
          line[at] == '-'
              ? -AsciiBytes.digits(line, at + 1, end)
              : AsciiBytes.digits(line, at, end);
      at = end + 1;
      if (at == to || !(line[at] == '-' || AsciiBytes.isDigit(line[at]))) {
        return packet(radio, Arrays.copyOf(values, count), number);
      }
      if (number != (byte) number || count == values.length) {
        throw new RecordRefusal(
            Reason.BAD_VALUE, "value " + (count + 1) + " is not a signed byte of the buffer");
      }
      values[count++] = (short) number;
    }
  }

  private static Packet packet(Radio radio, short[] values, long timestamp) throws RecordRefusal {
    // With no len field, a line cut after a colon shows only in a value standing as its timestamp.
    if (timestamp == (byte) timestamp) {
      throw new RecordRefusal(Reason.CUT_SHORT, "the Wi-ESP line has no timestamp");
    }
    if (values.length == 0) {
      throw new RecordRefusal(
          Reason.NO_CSI_VALUES,
          "Wi-ESP as published prints no values; restore the commented-out statement in its csi.c");
    }
    if (!UnflaggedLayouts.CLASSIC_CHIPS.hasLength(values.length)) {
      throw new RecordRefusal(
          Reason.WRONG_COUNT, "no ESP32 buffer has " + values.length + " values");
    }
    if (timestamp < Integer.MIN_VALUE || timestamp > 0xffff_ffffL) {
      throw new RecordRefusal(Reason.BAD_FIELD, "the timestamp is not a 32-bit number");
    }
    Layout layout = UnflaggedLayouts.CLASSIC_CHIPS.choose(values);
    return new Packet(
        Format.WI_ESP, "", radio, layout, timestamp & 0xffff_ffffL, Packet.NO_TIME, values);
  }

  /** The position of the colon that closes the number at {@code from}. */
  private static int endOfNumber(byte[] line, int from, int to) throws RecordRefusal {
    int start = from < to && line[from] == '-' ? from + 1 : from;
    int end = AsciiBytes.skipDigits(line, start, to);
    if (end == to) {
      throw new RecordRefusal(Reason.CUT_SHORT, "the Wi-ESP line does not end with a colon");
    }
    if (end == start || end - start > LONGEST_NUMBER || line[end] != ':') {
      throw new RecordRefusal(Reason.BAD_VALUE, "a value is not an integer");
    }
    return end;
  }

  private static boolean mayPrecedeTag(byte b) {
    return b != ':' && b != '-' && !HexFormat.isHexDigit(b);
  }

  /** The position after six hex fields that follow the tag, or -1. */
  private static int endOfMac(byte[] line, int tagAt, int to) {
    int at = tagAt + 2;
    for (int field = 0; field < MAC_FIELDS; field++) {
      int start = at;
      while (at < to && at < start + 2 && HexFormat.isHexDigit(line[at])) {
        at++;
      }
      if (at == start || at == to || line[at++] != ':') {
        return -1;
      }
    }
    return at;
  }

  private static long mac(byte[] line, int from, int to) {
    long mac = 0;
    int field = 0;
    for (int at = from; at < to; at++) {
      if (line[at] == ':') {
        mac = mac << 8 | field;
        field = 0;
      } else {
        field = field << 4 | HexFormat.fromHexDigit(line[at]);
      }
    }
    return mac;
  }
}

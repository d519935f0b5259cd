package io.wisense.formats.text;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Packet;
import io.wisense.formats.Radio;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.layouts.ClassicLayouts;
import io.wisense.formats.layouts.NewerLayouts;
import io.wisense.formats.layouts.UnflaggedLayouts;
import java.util.Base64;

/** Reads one {@code CSI_DATA} record of esp-csi, esp-radar or ESP32-CSI-Tool. Reused. */
final class CsiDataParser {
  // Places in the run of radio fields.
  private static final int SIG_MODE = 2;
  private static final int MCS = 3;
  private static final int BANDWIDTH = 4;
  private static final int STBC = 8;
  private static final int SGI = 10;
  private static final int CHANNEL = 13;
  private static final int SECONDARY = 14;
  private static final int TIMESTAMP = 15;

  // Columns of the 15-column format.
  private static final int SHORT_RSSI = 3;
  private static final int SHORT_CHANNEL = 8;
  private static final int SHORT_TIMESTAMP = 9;
  private static final int SHORT_FIRST_WORD = 13;

  private final RecordColumns columns = new RecordColumns();
  private final ValueList list = new ValueList();
  private int end;

  /** Reads the record whose marker is followed by a separator at {@code separatorAt}. */
  Packet read(byte[] line, int separatorAt, int to) throws RecordRefusal {
    byte separator = line[separatorAt];
    columns.split(line, separatorAt + 1, to, separator);
    CsiDataDialect dialect = CsiDataDialect.of(columns);
    short[] values;
    if (columns.listStart() < 0) {
      values = decode(columns.bytes(dialect.dataColumn));
      end = columns.end(dialect.dataColumn);
    } else {
      values = list.read(line, columns.listStart(), to, separator);
      end = list.end();
    }
    int len = columns.integer(dialect.lenColumn, 0, Short.MAX_VALUE);
    if (dialect == CsiDataDialect.CSI_TOOL) {
      CsiToolValues.check(values, len);
    } else if (values.length != len) {
      throw new RecordRefusal(Reason.WRONG_COUNT, values.length + " values where len is " + len);
    }
    return dialect == CsiDataDialect.ESP_CSI_15
        ? shortPacket(values)
        : fullPacket(dialect, values, len);
  }

  /** The position after the record last read. */
  int end() {
    return end;
  }

  private Packet shortPacket(short[] printed) throws RecordRefusal {
    var radio =
        new Radio(
            columns.mac(CsiDataDialect.ESP_CSI_15.macColumn),
            columns.integer(SHORT_CHANNEL, 0, 255),
            rssi(SHORT_RSSI),
            Radio.ABSENT);
    short[] values = NewerLayouts.unpacked(printed);
    Layout layout = NewerLayouts.of(values, columns.integer(SHORT_FIRST_WORD, 0, 1) == 1);
    return new Packet(
        Format.ESP_CSI_15, "", radio, layout, clockUs(SHORT_TIMESTAMP), Packet.NO_TIME, values);
  }

  private Packet fullPacket(CsiDataDialect dialect, short[] values, int len) throws RecordRefusal {
    int first = dialect.macColumn + 1;
    int mcs = columns.integer(first + MCS, 0, 127) + 128 * columns.integer(first + SGI, 0, 1);
    var radio =
        new Radio(
            columns.mac(dialect.macColumn),
            columns.integer(first + CHANNEL, 0, 255),
            rssi(first),
            mcs);
    Layout layout =
        switch (dialect) {
          case ESP_CSI_25 -> flaggedLayout(first, values);
          case CSI_TOOL -> CsiToolValues.checkedRaw(flaggedLayout(first, values), values, len);
          default -> radarLayout(values);
        };
    return new Packet(
        dialect.format, "", radio, layout, clockUs(first + TIMESTAMP), Packet.NO_TIME, values);
  }

  private Layout flaggedLayout(int first, short[] values) throws RecordRefusal {
    return ClassicLayouts.of(
        columns.integer(first + SECONDARY, 0, 2),
        columns.integer(first + SIG_MODE, 0, 3) != 0,
        columns.integer(first + BANDWIDTH, 0, 1) != 0,
        columns.integer(first + STBC, 0, 3) != 0,
        values.length);
  }

  private static Layout radarLayout(short[] values) throws RecordRefusal {
    if (values.length != UnflaggedLayouts.RADAR.valueCount()) {
      throw new RecordRefusal(
          Reason.UNKNOWN_LAYOUT,
          "esp-radar does not document which subcarriers its "
              + values.length
              + " values are; use its default of 104 (L-LTF)");
    }
    return UnflaggedLayouts.RADAR;
  }

  private int rssi(int column) throws RecordRefusal {
    return (byte) columns.integer(column, Byte.MIN_VALUE, 255);
  }

  /** Some firmwares print the clock signed and others unsigned. */
  private long clockUs(int column) throws RecordRefusal {
    return columns.number(column, Integer.MIN_VALUE, 0xffff_ffffL) & 0xffff_ffffL;
  }

  private static short[] decode(byte[] base64) throws RecordRefusal {
    if (base64.length % 4 != 0) {
      throw new RecordRefusal(Reason.BAD_BASE64, "its length is not a multiple of 4");
    }
    try {
      byte[] bytes = Base64.getDecoder().decode(base64);
      return AsciiBytes.signedValues(bytes, 0, bytes.length);
    } catch (IllegalArgumentException e) {
      throw new RecordRefusal(Reason.BAD_BASE64, "a character or the padding is wrong");
    }
  }
}

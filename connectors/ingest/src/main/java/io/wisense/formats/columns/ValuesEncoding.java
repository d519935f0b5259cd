package io.wisense.formats.columns;

import io.wisense.formats.AsciiBytes;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** How a line spells the driver's buffer. */
enum ValuesEncoding {
  SIGNED("decimal"),
  UNSIGNED("unsigned bytes"),
  HEX("hexadecimal"),
  BASE64("base64");

  /** The shortest buffer, that of the C5's L-LTF. */
  static final int MIN_VALUES = 52;

  /** What the shortest buffer takes in base64, the densest spelling. */
  static final int MIN_CHARACTERS = MIN_VALUES * 4 / 3;

  final String label;

  ValuesEncoding(String label) {
    this.label = label;
  }

  /** True if one field holds all values. */
  boolean isPacked() {
    return this == HEX || this == BASE64;
  }

  static boolean mayBePacked(Field field) {
    return field.text().length() >= MIN_CHARACTERS;
  }

  short[] decode(List<Field> fields, FieldRun run) throws RecordRefusal {
    if (isPacked()) {
      return unpack(fields.get(run.from()).text());
    }
    short[] values = new short[run.size()];
    for (int i = 0; i < values.length; i++) {
      int value = (int) fields.get(run.from() + i).number();
      if (this == UNSIGNED && (value < 0 || value > 255)) {
        throw new RecordRefusal(Reason.BAD_VALUE, "value " + (i + 1) + " is not a byte");
      }
      values[i] = this == UNSIGNED ? (byte) value : (short) value;
    }
    return values;
  }

  private short[] unpack(String text) throws RecordRefusal {
    try {
      byte[] bytes =
          this == HEX
              ? HexFormat.of().parseHex(text, text.startsWith("0x") ? 2 : 0, text.length())
              : Base64.getDecoder().decode(text);
      return AsciiBytes.signedValues(bytes, 0, bytes.length);
    } catch (IllegalArgumentException e) {
      throw new RecordRefusal(Reason.BAD_VALUE, "the values are not " + label);
    }
  }
}

package io.wisense.formats.text;

import io.wisense.formats.Layout;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;

/** Tells ESP32-CSI-Tool's raw values from the amplitudes and phases that it can print unmarked. */
final class CsiToolValues {
  private static final int LEGACY_VALUES = 128;
  private static final int LARGEST_PHASE = 3;

  private CsiToolValues() {}

  /** The firmware prints all {@code len} signed bytes or, by default, the first 128. */
  static void check(short[] values, int len) throws RecordRefusal {
    boolean rightCount =
        values.length == len || (values.length == LEGACY_VALUES && len > LEGACY_VALUES);
    if (!rightCount) {
      boolean onePerSlot = values.length == len / 2 || values.length == LEGACY_VALUES / 2;
      throw onePerSlot && looksDerived(values)
          ? derived()
          : new RecordRefusal(Reason.WRONG_COUNT, values.length + " values where len is " + len);
    }
    for (short value : values) {
      if (value != (byte) value) {
        throw new RecordRefusal(
            Reason.BAD_VALUE,
            "ESP32-CSI-Tool's raw values lie from -128 to 127, but one is " + value);
      }
    }
  }

  /** The amplitudes of a 256-byte buffer are 128 values too, but their gaps lie elsewhere. */
  static Layout checkedRaw(Layout layout, short[] values, int len) throws RecordRefusal {
    if (len == 2 * values.length && looksDerived(values) && !layout.hasQuietGuards(values)) {
      throw derived();
    }
    return layout;
  }

  private static boolean looksDerived(short[] values) {
    int least = 0;
    int most = 0;
    for (short value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return least == 0 || Math.max(-least, most) <= LARGEST_PHASE;
  }

  private static RecordRefusal derived() {
    return new RecordRefusal(
        Reason.NO_CSI_VALUES,
        "ESP32-CSI-Tool printed amplitudes or phases; build it with CSI_TYPE set to CSI_RAW");
  }
}

package io.wisense.formats.layouts;

import io.wisense.Internal;
import io.wisense.formats.Layout;
import io.wisense.formats.QuietSlotMatcher;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.SlotBlock;
import io.wisense.schemas.TrainingField;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The buffers of the C5, C6 and C61, which hold one kind of training field. */
@Internal
public final class NewerLayouts {
  private static final int PACKED_LENGTH = 106;
  private static final int UNPACKED_LENGTH = 52;

  private static final SlotBlock C5_HT20 = SlotBlock.ht20(0, k -> k + 28);
  private static final SlotBlock C5_HT40 = SlotBlock.ht40(k -> k + 58);
  private static final SlotBlock C6_HT20 = SlotBlock.ht20(0, k -> k + 32);
  private static final SlotBlock C5_HT20_FROM_DC = SlotBlock.ht20(0, k -> Math.floorMod(k, 57));
  private static final SlotBlock C5_HT40_FROM_DC = SlotBlock.ht40(k -> Math.floorMod(k, 117));
  private static final SlotBlock EVERY_OTHER =
      new SlotBlock(
          TrainingField.L_LTF,
          IntStream.range(0, 26).map(slot -> 2 * slot - 25).toArray(),
          k -> (k + 25) / 2,
          false);

  public static final Layout HT20_ASCENDING = Layout.seen("C6 HT20", 128, C6_HT20);

  // Where no capture shows the order, both orders are listed and the quiet slots decide.
  static final List<Layout> ALL =
      List.of(
          Layout.unverified("C5 12-bit L-LTF", UNPACKED_LENGTH, EVERY_OTHER),
          Layout.unverified("C5 8-bit L-LTF", PACKED_LENGTH, SlotBlock.legacy(0, k -> k + 26)),
          Layout.seen("C5 HT20", 114, C5_HT20),
          Layout.unverified("C5 HT20 STBC", 228, C5_HT20, C5_HT20.secondStream(57)),
          Layout.unverified(
              "C5 HT20 STBC, DC first", 228, C5_HT20_FROM_DC, C5_HT20_FROM_DC.secondStream(57)),
          Layout.seen("C5 HT40", 234, C5_HT40),
          Layout.unverified("C5 HT40 STBC", 468, C5_HT40, C5_HT40.secondStream(117)),
          Layout.unverified(
              "C5 HT40 STBC, DC first", 468, C5_HT40_FROM_DC, C5_HT40_FROM_DC.secondStream(117)),
          Layout.unverified("C5 HE20", 490, SlotBlock.he20(k -> k + 122)),
          Layout.unverified("C5 HE20, DC first", 490, SlotBlock.he20(k -> Math.floorMod(k, 245))),
          HT20_ASCENDING,
          Layout.seen("C6 HT40", 256, SlotBlock.ht40(k -> k + 64)),
          Layout.unverified("C6 HT20 STBC", 256, C6_HT20, C6_HT20.secondStream(64)),
          Layout.unverified("C6 HE20", 512, SlotBlock.he20(k -> k + 128)),
          Layout.unverified("C6 HE20, DC first", 512, SlotBlock.he20(k -> k & 255)));

  private static final QuietSlotMatcher CHOICE = new QuietSlotMatcher(ALL);
  private static final Map<Layout, Layout> WITHOUT_FIRST_WORD =
      ALL.stream()
          .collect(Collectors.toUnmodifiableMap(layout -> layout, Layout::withoutFirstWord));

  private NewerLayouts() {}

  /** The layout of values that have been through {@link #unpacked}. */
  public static Layout of(short[] values, boolean firstWordInvalid) throws RecordRefusal {
    Layout layout = CHOICE.choose(values);
    return firstWordInvalid ? WITHOUT_FIRST_WORD.getOrDefault(layout, layout) : layout;
  }

  /**
   * Unpacks a 12-bit L-LTF, whose components are little-endian words with an empty top nibble.
   * Returns any other buffer as it is.
   */
  public static short[] unpacked(short[] values) {
    if (values.length != PACKED_LENGTH) {
      return values;
    }
    short[] components = new short[UNPACKED_LENGTH];
    for (int i = 0; i < UNPACKED_LENGTH; i++) {
      int high = values[2 * i + 1];
      if (high < 0 || high > 15) {
        return values;
      }
      int word = high << 8 | (values[2 * i] & 0xff);
      components[i] = (short) (word < 2048 ? word : word - 4096);
    }
    return components;
  }
}

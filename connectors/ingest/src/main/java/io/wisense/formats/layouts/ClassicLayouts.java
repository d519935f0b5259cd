package io.wisense.formats.layouts;

import io.wisense.Internal;
import io.wisense.formats.Layout;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.SlotBlock;
import java.util.List;
import java.util.stream.Stream;

/** The buffers of the ESP32, S2, S3 and C3: an L-LTF, then an HT-LTF, then an STBC-HT-LTF. */
@Internal
public final class ClassicLayouts {
  private static final SlotBlock LEGACY = SlotBlock.legacy(0, k -> k & 63).withoutFirstWord();
  private static final SlotBlock LEGACY_ABOVE = SlotBlock.legacy(-32, k -> k + 64);
  private static final SlotBlock LEGACY_BELOW = SlotBlock.legacy(32, k -> k);
  private static final SlotBlock HT20 = SlotBlock.ht20(0, k -> 64 + (k & 63));
  private static final SlotBlock HT20_ABOVE = SlotBlock.ht20(-32, k -> k + 128);
  private static final SlotBlock HT20_ABOVE_STBC = SlotBlock.ht20(-32, k -> k + 126);
  private static final SlotBlock HT20_BELOW = SlotBlock.ht20(32, k -> k + 64);
  private static final SlotBlock HT40 = SlotBlock.ht40(k -> 64 + (k & 127));
  private static final SlotBlock HT40_STBC = SlotBlock.ht40(k -> k > 0 ? 64 + k : 185 + k);

  // Each list is indexed by secondary_channel: none, above, below.
  static final List<Layout> LEGACY_ONLY =
      List.of(
          Layout.seen("L-LTF", 128, LEGACY),
          Layout.seen("L-LTF, secondary above", 128, LEGACY_ABOVE),
          Layout.seen("L-LTF, secondary below", 128, LEGACY_BELOW));
  // Two antennas send an STBC packet, so even its L-LTF may see another channel.
  private static final List<Layout> LEGACY_OF_STBC =
      LEGACY_ONLY.stream().map(layout -> layout.renamed(layout + " (STBC packets)")).toList();
  static final List<Layout> NARROW =
      List.of(
          Layout.seen("HT20", 256, LEGACY, HT20),
          Layout.unverified("HT20, secondary above", 256, LEGACY_ABOVE, HT20_ABOVE),
          Layout.unverified("HT20, secondary below", 256, LEGACY_BELOW, HT20_BELOW));
  static final List<Layout> NARROW_STBC =
      List.of(
          Layout.seen("HT20 STBC", 384, LEGACY, HT20, HT20.secondStream(64)),
          Layout.unverified(
              "HT20 STBC, secondary above",
              376,
              LEGACY_ABOVE,
              HT20_ABOVE_STBC,
              HT20_ABOVE_STBC.secondStream(62)),
          Layout.unverified(
              "HT20 STBC, secondary below",
              380,
              LEGACY_BELOW,
              HT20_BELOW,
              HT20_BELOW.secondStream(63)));

  // A 40 MHz packet always has a secondary channel: above, below.
  static final List<Layout> WIDE =
      List.of(
          Layout.seen("HT40, secondary above", 384, LEGACY_ABOVE, HT40),
          Layout.seen("HT40, secondary below", 384, LEGACY_BELOW, HT40));
  static final List<Layout> WIDE_STBC =
      List.of(
          Layout.unverified(
              "HT40 STBC, secondary above",
              612,
              LEGACY_ABOVE,
              HT40_STBC,
              HT40_STBC.secondStream(121)),
          Layout.unverified(
              "HT40 STBC, secondary below",
              612,
              LEGACY_BELOW,
              HT40_STBC,
              HT40_STBC.secondStream(121)));

  private ClassicLayouts() {}

  /** The layout that a record's flags describe, checked against its number of values. */
  public static Layout of(int secondary, boolean ht, boolean wide, boolean stbc, int valueCount)
      throws RecordRefusal {
    if (valueCount == 128) {
      // Firmware that keeps only the L-LTF still prints the whole packet's flags.
      return (stbc ? LEGACY_OF_STBC : LEGACY_ONLY).get(secondary);
    }
    if (ht && (!wide || secondary > 0)) {
      Layout layout =
          wide
              ? (stbc ? WIDE_STBC : WIDE).get(secondary - 1)
              : (stbc ? NARROW_STBC : NARROW).get(secondary);
      if (layout.valueCount() == valueCount) {
        return layout;
      }
    }
    throw unknown(secondary, ht, wide, stbc, valueCount);
  }

  /** Every layout of a receiver with this secondary channel. */
  static List<Layout> withSecondary(int secondary) {
    return Stream.concat(
            Stream.of(LEGACY_ONLY, LEGACY_OF_STBC, NARROW, NARROW_STBC)
                .map(layouts -> layouts.get(secondary)),
            secondary == 0
                ? Stream.empty()
                : Stream.of(WIDE.get(secondary - 1), WIDE_STBC.get(secondary - 1)))
        .toList();
  }

  private static RecordRefusal unknown(
      int secondary, boolean ht, boolean wide, boolean stbc, int valueCount) {
    String kind = (ht ? "HT" : "non-HT ") + (wide ? "40" : "20") + (stbc ? " STBC" : "");
    return new RecordRefusal(
        Reason.UNKNOWN_LAYOUT,
        "no documented layout has "
            + valueCount
            + " values for "
            + kind
            + " with secondary_channel "
            + secondary
            + "; enable all training fields in the firmware, or only the L-LTF");
  }
}

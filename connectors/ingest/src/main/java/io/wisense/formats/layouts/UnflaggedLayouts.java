package io.wisense.formats.layouts;

import io.wisense.Internal;
import io.wisense.formats.Layout;
import io.wisense.formats.QuietSlotMatcher;
import io.wisense.formats.SlotBlock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The layouts of formats that carry a raw buffer from any chip, and no flags to describe it. */
@Internal
public final class UnflaggedLayouts {
  /** An HT-LTF alone, as ESPectre sends it from the ESP32, S2, S3 and C3. */
  public static final Layout HT20_FROM_DC =
      Layout.seen("HT20, HT-LTF only", 128, SlotBlock.ht20(0, k -> k & 63).withoutFirstWord());

  // Nothing tells on which side the secondary channel lies. So 20 MHz packets are numbered from the
  // primary channel's centre, and 40 MHz packets lose their L-LTF, which adds no frequency.
  private static final SlotBlock LEGACY_ASCENDING = SlotBlock.legacy(0, k -> k + 32);
  private static final Layout LEGACY_WITH_SECONDARY =
      Layout.seen("L-LTF, with a secondary channel", 128, LEGACY_ASCENDING);
  private static final List<Layout> CLASSIC =
      List.of(
          ClassicLayouts.LEGACY_ONLY.get(0),
          LEGACY_WITH_SECONDARY,
          HT20_FROM_DC,
          ClassicLayouts.NARROW.get(0),
          Layout.unverified(
              "HT20, with a secondary channel",
              256,
              LEGACY_ASCENDING,
              SlotBlock.ht20(0, k -> k + 96)),
          ClassicLayouts.NARROW_STBC.get(0),
          ClassicLayouts.NARROW_STBC.get(1),
          ClassicLayouts.NARROW_STBC.get(2),
          ClassicLayouts.WIDE.get(0).withoutFirstBlock("HT40, HT-LTF only"),
          ClassicLayouts.WIDE_STBC.get(0).withoutFirstBlock("HT40 STBC, HT-LTF only"));

  public static final QuietSlotMatcher CLASSIC_CHIPS = new QuietSlotMatcher(CLASSIC);
  public static final QuietSlotMatcher ANY_CHIP =
      new QuietSlotMatcher(Stream.concat(CLASSIC.stream(), NewerLayouts.ALL.stream()).toList());

  /** One L-LTF of 64 slots, in either order. */
  public static final QuietSlotMatcher LEGACY_ALONE =
      new QuietSlotMatcher(List.of(LEGACY_WITH_SECONDARY, ClassicLayouts.LEGACY_ONLY.get(0)));

  /** One HT-LTF of 64 slots, in either order. */
  public static final QuietSlotMatcher HT20_ALONE =
      new QuietSlotMatcher(List.of(NewerLayouts.HT20_ASCENDING, HT20_FROM_DC));

  /** The 52 subcarriers of an L-LTF without its empty slots, as esp-radar's library gives them. */
  public static final Layout RADAR =
      Layout.unverified("esp-radar L-LTF", 104, SlotBlock.legacy(0, k -> k < 0 ? k + 26 : k + 25));

  /** What a script may have saved: any chip's buffer, or esp-radar's. */
  public static final QuietSlotMatcher ANY_SCRIPT =
      new QuietSlotMatcher(
          Stream.of(CLASSIC, NewerLayouts.ALL, List.of(RADAR)).flatMap(List::stream).toList());

  private static final Map<Layout, Layout> LEGACY_FIELDS = legacyFields();

  private UnflaggedLayouts() {}

  /** The layout of the L-LTF with which a buffer begins, or the layout itself if it has none. */
  public static Layout legacyField(Layout layout) {
    return LEGACY_FIELDS.getOrDefault(layout, layout);
  }

  private static Map<Layout, Layout> legacyFields() {
    Map<Layout, Layout> fields = new HashMap<>();
    CLASSIC.stream()
        .filter(layout -> layout.valueCount() > LEGACY_WITH_SECONDARY.valueCount())
        .forEach(layout -> fields.put(layout, LEGACY_WITH_SECONDARY));
    for (int secondary = 0; secondary < ClassicLayouts.LEGACY_ONLY.size(); secondary++) {
      for (Layout layout : ClassicLayouts.withSecondary(secondary)) {
        fields.put(layout, ClassicLayouts.LEGACY_ONLY.get(secondary));
      }
    }
    return fields;
  }
}

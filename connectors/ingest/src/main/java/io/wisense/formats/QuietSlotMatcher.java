package io.wisense.formats;

import io.wisense.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses among layouts of one length by where a packet's guard and null slots lie. */
@Internal
public final class QuietSlotMatcher {
  /** A slot counts as fully loud from this share of its block's mean amplitude. */
  private static final double LOUD = 0.7;

  /** The quiet slots of the chosen layout must on average be less loud than this. */
  private static final double MAX_LOUDNESS = 0.6;

  /** Leaves room for a fade, but not for a stretch that runs on into zeros. */
  private static final double MIN_USED_LOUDNESS = 0.75;

  /** An empty slot holds noise of about 1, against subcarriers of 10 or more. */
  private static final double SILENT = 0.15;

  private static final int BLOCK_SLOTS = 64;

  private final Map<Integer, List<Layout>> byLength;

  public QuietSlotMatcher(List<Layout> layouts) {
    byLength =
        layouts.stream()
            .collect(Collectors.groupingBy(Layout::valueCount, TreeMap::new, Collectors.toList()));
  }

  public boolean hasLength(int valueCount) {
    return byLength.containsKey(valueCount);
  }

  /** The counts of values that have a layout, ascending. */
  public Set<Integer> lengths() {
    return Collections.unmodifiableSet(byLength.keySet());
  }

  /**
   * How well the best layout of this length fits: positive if its empty slots are mostly quiet, and
   * outnumber any silent subcarriers.
   */
  public double fit(short[] values) {
    double[] loudness = loudness(values);
    return byLength.getOrDefault(values.length, List.of()).stream()
        .filter(
            layout -> sum(loudness, layout.slots()) >= MIN_USED_LOUDNESS * layout.slots().length)
        .mapToDouble(
            layout ->
                fit(layout, loudness)
                    - IntStream.of(layout.slots()).filter(slot -> loudness[slot] < SILENT).count())
        .max()
        .orElse(-1);
  }

  /** Each truly quiet slot speaks for the layout, and each loud one against it. */
  private static double fit(Layout layout, double[] loudness) {
    return layout.quietSlots().length - 2 * sum(loudness, layout.quietSlots());
  }

  public Layout choose(short[] values) throws RecordRefusal {
    List<Layout> candidates = byLength.get(values.length);
    if (candidates == null) {
      throw new RecordRefusal(
          Reason.UNKNOWN_LAYOUT, "no documented layout has " + values.length + " values");
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    double[] loudness = loudness(values);
    Layout best = null;
    double bestFit = Double.NEGATIVE_INFINITY;
    for (Layout layout : candidates) {
      double fit = fit(layout, loudness);
      if (fit > bestFit && isQuiet(layout, loudness)) {
        best = layout;
        bestFit = fit;
      }
    }
    if (best == null && Arrays.equals(values, new short[values.length])) {
      throw RecordRefusal.allZero();
    }
    if (best == null) {
      throw new RecordRefusal(
          Reason.UNKNOWN_LAYOUT,
          "the empty slots among " + values.length + " values match no documented layout");
    }
    return best;
  }

  /** True if the slots that the layout leaves empty are quiet in this packet. */
  static boolean fits(Layout layout, short[] values) {
    return isQuiet(layout, loudness(values));
  }

  private static boolean isQuiet(Layout layout, double[] loudness) {
    return sum(loudness, layout.quietSlots()) < MAX_LOUDNESS * layout.quietSlots().length;
  }

  /**
   * Each slot's amplitude on a scale of 0 to 1, judged within its block: blocks differ in scale.
   */
  private static double[] loudness(short[] values) {
    double[] loudness = new double[values.length / 2];
    for (int from = 0; from < loudness.length; from += BLOCK_SLOTS) {
      int to = Math.min(from + BLOCK_SLOTS, loudness.length);
      double total = 0;
      for (int slot = from; slot < to; slot++) {
        loudness[slot] = Math.abs(values[2 * slot]) + Math.abs(values[2 * slot + 1]);
        // A block's first two slots may hold large numbers that are not CSI.
        total += slot < from + 2 ? 0 : loudness[slot];
      }
      double loud = LOUD * total / (to - from);
      for (int slot = from; slot < to; slot++) {
        loudness[slot] = loudness[slot] >= loud ? 1 : loudness[slot] / loud;
      }
    }
    return loudness;
  }

  private static double sum(double[] loudness, int[] slots) {
    double sum = 0;
    for (int slot : slots) {
      sum += loudness[slot];
    }
    return sum;
  }
}

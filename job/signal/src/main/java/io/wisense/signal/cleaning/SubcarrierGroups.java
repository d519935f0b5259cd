package io.wisense.signal.cleaning;

import io.wisense.signal.framing.Layout;
import io.wisense.signal.framing.Packet;
import io.wisense.signal.framing.ReducedFormat;
import io.wisense.signal.math.ComplexRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An indoor channel is short in delay, so neighbouring subcarriers say nearly the same. Raw values
 * are summed in groups of 1.25 MHz before any other work, and the groups' ratios are later merged
 * into a few bands, the denoised subcarriers.
 */
final class SubcarrierGroups {
  static final int GROUP_HZ = 1_250_000;
  private static final int MIN_BANDS = 7;
  private static final int MAX_BANDS = ReducedFormat.MAX_ROWS;
  private static final int BAND_HZ = 3_600_000;

  private final Layout layout;
  private final int[] firstColumn;
  private final float[] centreHz;
  private final int[] band;
  private final int bands;

  SubcarrierGroups(Layout layout) {
    this.layout = layout;
    firstColumn = cut(layout);
    centreHz = new float[firstColumn.length - 1];
    int[] frequencyHz = layout.frequencyHz();
    for (int g = 0; g < centreHz.length; g++) {
      centreHz[g] = (frequencyHz[firstColumn[g]] + frequencyHz[firstColumn[g + 1] - 1]) / 2f;
    }
    var range = Arrays.stream(frequencyHz).summaryStatistics();
    int spanHz = range.getMax() - range.getMin() + 1;
    int slots = Math.max(MIN_BANDS, Math.min(MAX_BANDS, spanHz / BAND_HZ));
    band = new int[centreHz.length];
    Arrays.setAll(
        band, g -> Math.min(slots - 1, (int) ((centreHz[g] - range.getMin()) * slots / spanHz)));
    int[] used = Arrays.stream(band).distinct().sorted().toArray();
    Arrays.setAll(band, g -> Arrays.binarySearch(used, band[g]));
    bands = used.length;
  }

  /** No group spans two blocks or the centre, where scale and phase may jump. */
  private static int[] cut(Layout layout) {
    int[] frequencyHz = layout.frequencyHz();
    var starts = IntStream.builder().add(0);
    int start = 0;
    for (int m = 1; m < frequencyHz.length; m++) {
      if (layout.block()[m] != layout.block()[start]
          || (frequencyHz[m] > 0) != (frequencyHz[start] > 0)
          || frequencyHz[m] - frequencyHz[start] >= GROUP_HZ) {
        starts.add(m);
        start = m;
      }
    }
    return starts.add(frequencyHz.length).build().toArray();
  }

  Layout layout() {
    return layout;
  }

  int count() {
    return centreHz.length;
  }

  int bands() {
    return bands;
  }

  int band(int group) {
    return band[group];
  }

  int block(int group) {
    return layout.block()[firstColumn[group]];
  }

  int size(int group) {
    return firstColumn[group + 1] - firstColumn[group];
  }

  float centreHz(int group) {
    return centreHz[group];
  }

  /** A row per group and a column per packet. */
  ComplexRows sum(List<Packet> packets) {
    return ColumnSums.of(packets, firstColumn);
  }
}

package io.wisense.signal.breaths;

import io.wisense.signal.math.Series;
import java.util.Arrays;

/** The peaks and troughs of a waveform that are breaths, and not ripples on one. */
final class TurningPoints {
  /**
   * Against patients' marked breaths, less counts heartbeats and shoulders, and more drops breaths.
   */
  private static final double MIN_SHARE = 0.25;

  private static final double USUAL_QUANTILE = 0.75;

  private final double[] smooth;
  private final int[] places;
  private int count;

  private TurningPoints(double[] smooth) {
    this.smooth = smooth;
    places = new int[smooth.length];
  }

  /**
   * Returns the samples at which the waveform turns, peaks and troughs in turn. The smallest swing
   * is taken out again and again, until each is a fair share of the usual one and {@code minSwing}.
   */
  static int[] of(double[] smooth, double minSwing) {
    var turns = new TurningPoints(smooth);
    turns.findAll();
    while (turns.count > 2) {
      double[] swings = turns.swings();
      double limit = Math.max(minSwing, MIN_SHARE * Series.quantile(swings, USUAL_QUANTILE));
      if (!turns.removeBelow(limit)) {
        break;
      }
    }
    // The two ends only stand for where the waveform came from and is going.
    return Arrays.copyOfRange(turns.places, 1, Math.max(1, turns.count - 1));
  }

  private void findAll() {
    places[count++] = 0;
    for (int k = 1; k < smooth.length - 1; k++) {
      if ((smooth[k] > smooth[k - 1]) != (smooth[k + 1] > smooth[k])) {
        places[count++] = k;
      }
    }
    places[count++] = smooth.length - 1;
  }

  private double[] swings() {
    double[] swings = new double[count - 1];
    Arrays.setAll(swings, this::swing);
    return swings;
  }

  private double swing(int from) {
    return Math.abs(smooth[places[from + 1]] - smooth[places[from]]);
  }

  /** True if any swing was below the limit. */
  private boolean removeBelow(double limit) {
    int before = count;
    while (count > 2) {
      int smallest = 0;
      for (int i = 1; i < count - 1; i++) {
        smallest = swing(i) < swing(smallest) ? i : smallest;
      }
      if (swing(smallest) >= limit) {
        break;
      }
      // At an end only the outer point goes, and the inner one becomes the end.
      int first = smallest == count - 2 ? count - 1 : smallest;
      int gone = smallest == 0 || smallest == count - 2 ? 1 : 2;
      System.arraycopy(places, first + gone, places, first, count - first - gone);
      count -= gone;
    }
    return count < before;
  }
}

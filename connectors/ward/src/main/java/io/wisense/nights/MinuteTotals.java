package io.wisense.nights;

import io.wisense.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sums over some minutes.
 *
 * @param medianRateBpm the median of the minutes' medians, each weighed by its seconds with a rate;
 *     null without any
 */
@Internal
public record MinuteTotals(
    long monitoredS,
    long presentS,
    long absentS,
    long rateS,
    int exits,
    int mutedMin,
    @Nullable Double medianRateBpm) {
  /** Twice the fastest rate that the method gives. */
  private static final int MAX_TENTHS = 900;

  public static MinuteTotals of(List<Minute> minutes) {
    long monitoredS = 0;
    long presentS = 0;
    long absentS = 0;
    long rateS = 0;
    int exits = 0;
    int mutedMin = 0;
    int[] secondsByTenth = new int[MAX_TENTHS + 1];
    for (Minute minute : minutes) {
      monitoredS += minute.monitoredS();
      presentS += minute.presentS();
      absentS += minute.absentS();
      rateS += minute.rateS();
      exits += minute.exits();
      mutedMin += minute.muted().isEmpty() ? 0 : 1;
      secondsByTenth[(int) Math.max(0, Math.min(MAX_TENTHS, Math.round(10 * minute.rateBpm())))] +=
          minute.rateS();
    }
    return new MinuteTotals(
        monitoredS, presentS, absentS, rateS, exits, mutedMin, median(secondsByTenth, rateS));
  }

  private static @Nullable Double median(int[] secondsByTenth, long rateS) {
    long belowS = 0;
    for (int tenth = 0; tenth < secondsByTenth.length && rateS > 0; tenth++) {
      belowS += secondsByTenth[tenth];
      if (2 * belowS >= rateS) {
        return tenth / 10.0;
      }
    }
    return null;
  }
}

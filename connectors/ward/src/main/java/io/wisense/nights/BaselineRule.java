package io.wisense.nights;

import io.wisense.Internal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a night's median rate with the median of the stay's earlier nights. None of its numbers
 * is clinically validated.
 *
 * @param nights the most earlier nights in a baseline
 * @param minNights the fewest
 * @param minRateHours a night with less time of rates says nothing, for or against
 * @param riseBpm a rise that raises the advisory after {@code riseNights} nights running
 * @param jumpBpm a rise that raises it at once
 */
@Internal
public record BaselineRule(
    int nights,
    int minNights,
    double minRateHours,
    double riseBpm,
    int riseNights,
    double jumpBpm) {
  /** Rates are in tenths, and 18.2 less 15.2 is not quite 3 in binary. */
  private static final double ROUNDING_BPM = 1e-6;

  /**
   * The baseline for the night after these, oldest first. It is held while the advisory is raised.
   */
  public @Nullable Double baselineAfter(List<JudgedNight> earlier) {
    JudgedNight last = last(earlier);
    if (last.raisedOn() != null) {
      return last.baselineBpm();
    }
    List<Double> usual =
        earlier.stream()
            .filter(night -> night.raisedOn() == null)
            .flatMap(night -> Stream.ofNullable(night.medianBpm()))
            .toList();
    if (usual.size() < minNights) {
      return null;
    }
    List<Double> sorted = usual.stream().skip(Math.max(0, usual.size() - nights)).sorted().toList();
    return Math.round(5 * (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)))
        / 10.0;
  }

  /** Judges the night after the earlier ones. The first night that is not up ends the advisory. */
  public JudgedNight judge(List<JudgedNight> earlier, LocalDate night, MinuteTotals totals) {
    JudgedNight last = last(earlier);
    Double baselineBpm = baselineAfter(earlier);
    Double medianBpm = totals.medianRateBpm();
    if (!counts(totals)) {
      return new JudgedNight(night, null, baselineBpm, last.nightsUp(), last.raisedOn());
    }
    if (!isUp(medianBpm, baselineBpm)) {
      return new JudgedNight(night, medianBpm, baselineBpm, 0, null);
    }
    int nightsUp = last.nightsUp() + 1;
    boolean raises =
        last.raisedOn() == null
            && (nightsUp >= riseNights || isAbove(medianBpm, baselineBpm, jumpBpm));
    return new JudgedNight(
        night, medianBpm, baselineBpm, nightsUp, raises ? night : last.raisedOn());
  }

  /** Whether a night has enough rates to be judged. */
  public boolean counts(MinuteTotals totals) {
    return totals.rateS() > 0 && totals.rateS() >= 3600 * minRateHours;
  }

  public boolean isUp(@Nullable Double medianBpm, @Nullable Double baselineBpm) {
    return isAbove(medianBpm, baselineBpm, riseBpm);
  }

  private static boolean isAbove(
      @Nullable Double medianBpm, @Nullable Double baselineBpm, double byBpm) {
    return medianBpm != null
        && baselineBpm != null
        && medianBpm - baselineBpm + ROUNDING_BPM >= byBpm;
  }

  private static JudgedNight last(List<JudgedNight> earlier) {
    return earlier.isEmpty()
        ? new JudgedNight(LocalDate.MIN, null, null, 0, null)
        : earlier.get(earlier.size() - 1);
  }
}

package io.wisense.simulator.chests;

import io.wisense.Internal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A chest's movement over time. It starts again when it has run out.
 *
 * @param breaths ten samples a second, in units of the median breath from trough to peak
 */
@Internal
public record ChestWaveform(double[] breaths, BreathMarks marks) {
  public static final int SAMPLES_PER_S = 10;

  /** A swing counts as a breath from this share of the range that the waveform usually covers. */
  private static final double MIN_SWING = 0.3;

  private static final int RANGE_SAMPLES = 10 * SAMPLES_PER_S;

  /**
   * Scales a recording in any unit, at ten samples a second, to its median breath.
   *
   * @throws IllegalArgumentException if it does not move
   */
  public static ChestWaveform scaled(double[] recorded, BreathMarks marks) {
    double[] swings = marks.timesS().length > 1 ? markedSwings(recorded, marks) : swings(recorded);
    double swing = swings.length == 0 ? 0 : quantile(swings, 0.5);
    if (!(swing > 0)) {
      throw new IllegalArgumentException("the waveform holds no breath");
    }
    double rest = quantile(recorded, 0.25);
    return new ChestWaveform(
        Arrays.stream(recorded).map(value -> (value - rest) / swing).toArray(), marks);
  }

  public int seconds() {
    return breaths.length / SAMPLES_PER_S;
  }

  /** The same from a later start. */
  public ChestWaveform from(int startS) {
    return new ChestWaveform(
        Arrays.copyOfRange(breaths, startS * SAMPLES_PER_S, breaths.length),
        new BreathMarks(Arrays.stream(marks.timesS()).map(timeS -> timeS - startS).toArray()));
  }

  /** The value at any time, between the samples. */
  public double at(double timeS) {
    double place = timeS * SAMPLES_PER_S;
    long index = (long) place;
    double before = breaths[(int) (index % breaths.length)];
    return before + (place - index) * (breaths[(int) ((index + 1) % breaths.length)] - before);
  }

  /** The reference rate at any time; see {@link BreathMarks#rateBpm}. */
  public OptionalDouble rateBpm(double timeS) {
    return marks.rateBpm(timeS % ((double) breaths.length / SAMPLES_PER_S));
  }

  /** How far the chest moves between two times, from its lowest to its highest. */
  public double range(double fromS, double toS) {
    return range(DoubleStream.iterate(fromS, s -> s <= toS, s -> s + 0.1).map(this::at));
  }

  private static double range(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return all.getMax() - all.getMin();
  }

  private static double[] markedSwings(double[] recorded, BreathMarks marks) {
    int[] places =
        Arrays.stream(marks.timesS())
            .mapToInt(timeS -> (int) (timeS * SAMPLES_PER_S))
            .filter(place -> place >= 0 && place < recorded.length)
            .toArray();
    return IntStream.range(1, places.length)
        .mapToDouble(i -> range(Arrays.stream(recorded, places[i - 1], places[i] + 1)))
        .toArray();
  }

  /** From each turning point to the next, without the ripples between. */
  private static double[] swings(double[] recorded) {
    double[] ranges =
        IntStream.iterate(0, from -> from < recorded.length, from -> from + RANGE_SAMPLES)
            .mapToDouble(
                from ->
                    range(
                        Arrays.stream(
                            recorded, from, Math.min(recorded.length, from + RANGE_SAMPLES))))
            .toArray();
    double minSwing = MIN_SWING * quantile(ranges, 0.5);
    var swings = DoubleStream.builder();
    double turn = recorded[0];
    double extreme = recorded[0];
    double sign = 1;
    for (double value : recorded) {
      if (sign * (value - extreme) > 0) {
        extreme = value;
      } else if (sign * (extreme - value) > minSwing) {
        swings.add(Math.abs(extreme - turn));
        turn = extreme;
        extreme = value;
        sign = -sign;
      }
    }
    return swings.build().toArray();
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values).sorted().toArray()[(int) (share * (values.length - 1))];
  }
}

package io.wisense.signal.breaths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BreathCountTest {
  /** Whole breaths of these lengths, at 10 samples/s. A negative length is a pause. */
  private static double[] breaths(double... lengthsS) {
    return DoubleStream.of(lengthsS)
        .flatMap(
            lengthS ->
                IntStream.range(0, (int) Math.abs(10 * lengthS))
                    .mapToDouble(
                        k ->
                            lengthS < 0 ? 0 : (1 - Math.cos(2 * Math.PI * k / (10 * lengthS))) / 2))
        .toArray();
  }

  @Test
  void unevenBreathsGiveTheirMeanRateAndSayThatTheyAreUneven() {
    BreathCount count =
        BreathCount.of(breaths(3, 3, 5, 5, 3, 3, 5, 5, 3, 3, 5, 5), 0.1, 0).orElseThrow();

    assertThat(count.rateBpm()).isCloseTo(15, within(0.7));
    assertThat(count.spread()).isGreaterThan(0.15);
  }

  @Test
  void aSighDoesNotHideTheBreathsBesideIt() {
    double[] waveform = breaths(4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4);
    IntStream.range(240, 280).forEach(k -> waveform[k] *= 4);

    assertThat(BreathCount.of(waveform, 0.1, 0).orElseThrow().rateBpm()).isCloseTo(15, within(0.5));
  }

  @Test
  void aHeartbeatOnSlowBreathsIsNotCounted() {
    double[] waveform = breaths(8, 8, 8, 8, 8, 8);
    Arrays.setAll(waveform, k -> waveform[k] + 0.05 * Math.sin(2 * Math.PI * 0.11 * k));

    assertThat(BreathCount.of(waveform, 0.01, 0).orElseThrow().rateBpm())
        .isCloseTo(7.5, within(0.3));
  }

  @Test
  void aPauseIsLeftOutOfTheRate() {
    assertThat(
            BreathCount.of(breaths(3, 3, 3, 3, 3, -15, 3, 3, 3, 3), 0.4, 3).orElseThrow().rateBpm())
        .isCloseTo(20, within(1.0));
  }

  @Test
  void swingsSmallerThanABreathAndAFlatLineGiveNoCount() {
    assertThat(BreathCount.of(breaths(4, 4, 4, 4, 4, 4, 4, 4), 2, 0)).isEmpty();
    assertThat(BreathCount.of(new double[400], 0, 0)).isEmpty();
  }

  @Test
  void aWaveComesBackAndMostRandomWalksDoNot() {
    assertThat(ToAndFro.of(Periodogram.slow(breaths(4, 4, 4, 4, 4, 4, 4, 4)))).isGreaterThan(0.8);
    var random = new SplittableRandom(3);
    double[] walks =
        DoubleStream.generate(
                () ->
                    ToAndFro.of(
                        DoubleStream.iterate(0, x -> x + random.nextGaussian())
                            .limit(75)
                            .toArray()))
            .limit(200)
            .toArray();
    assertThat(Series.quantile(walks, 0.5)).isLessThan(0.35);
  }
}

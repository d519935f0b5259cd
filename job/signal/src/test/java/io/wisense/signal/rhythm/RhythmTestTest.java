package io.wisense.signal.rhythm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.signal.Gaps;
import io.wisense.signal.Signals;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RhythmTestTest {
  private static Optional<Rhythm> find(double[] waveform) {
    return new RhythmTest(Periodogram.slow(waveform), Gaps.NONE, 0).find();
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 11, 17.3, 30, 40})
  void findsASineAsLargeAsTheNoise(double rateBpm) {
    Rhythm rhythm =
        find(Signals.sum(Signals.sine(rateBpm, 60, Math.sqrt(2)), Signals.noise(1, 60)))
            .orElseThrow();

    assertThat(60 * rhythm.frequencyHz()).isCloseTo(rateBpm, within(0.3));
    assertThat(rhythm.amplitude()).isCloseTo(Math.sqrt(2), within(0.25));
  }

  @Test
  void findsNothingInNoiseOrARandomWalkOfAnySize() {
    for (int seed = 0; seed < 300; seed++) {
      double[] walk = Series.scaled(Signals.noise(-seed - 1, 60), Math.pow(10, seed % 5 - 3));
      Arrays.parallelPrefix(walk, Double::sum);

      assertThat(find(Signals.sum(walk, Signals.noise(seed, 60)))).isEmpty();
    }
  }

  @Test
  void prefersTheFundamentalToAnEquallyStrongHarmonic() {
    double[] breath = Signals.sum(Signals.sine(6, 60, 3), Signals.sine(12, 60, 3));

    assertThat(60 * find(Signals.sum(breath, Signals.noise(1, 60))).orElseThrow().frequencyHz())
        .isCloseTo(6, within(0.3));
  }

  @Test
  void doesNotTakeTheHarmonicWhileTheWindowIsTooShortForTheFundamental() {
    double[] breath = Signals.sum(Signals.sine(6, 20, 30), Signals.sine(12, 20, 15));

    assertThat(find(Signals.sum(breath, Signals.noise(1, 20)))).isEmpty();
  }

  @Test
  void aRhythmThatEndedTenSecondsAgoIsGone() {
    double[] stopped = Arrays.copyOf(Signals.sine(15, 50, 5), 600);

    assertThat(find(Signals.sum(stopped, Signals.noise(1, 60)))).isEmpty();
  }
}

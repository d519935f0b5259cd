package io.wisense.signal.rhythm;

import static io.wisense.signal.Signals.noise;
import static io.wisense.signal.Signals.sine;
import static io.wisense.signal.Signals.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines in white noise of variance 1, through their spectra, their odds and the belief. */
class RateBeliefTest {
  /** The believed rate in each second, or null. */
  private static List<Double> rates(double[] signal) {
    var belief = new RateBelief();
    var rates = new ArrayList<Double>(Arrays.asList(new Double[10]));
    for (int second = 10; second < signal.length / 10; second++) {
      double[] window = Arrays.copyOfRange(signal, Math.max(0, 10 * (second - 60)), 10 * second);
      belief.next(LineOdds.of(new StepSpectra(new double[][] {window}, 0)), false);
      rates.add(belief.isSure() ? belief.rateBpm() : null);
    }
    return rates;
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, 13, 19, 28})
  void aLineFarBelowTheNoiseAddsUp(double rateBpm) {
    List<Double> rates = rates(sum(sine(rateBpm, 180, 0.55), noise(1, 180))).subList(90, 180);

    assertThat(rates.stream().filter(Objects::nonNull))
        .hasSizeGreaterThan(75)
        .allSatisfy(found -> assertThat(found).isCloseTo(rateBpm, within(1.0)));
  }

  @Test
  void noiseHasNoRate() {
    assertThat(LongStream.range(0, 10).boxed().flatMap(seed -> rates(noise(seed, 180)).stream()))
        .containsOnlyNulls();
  }

  @Test
  void aRateEndsWithinHalfAMinuteOfItsLine() {
    List<Double> rates = rates(sum(Arrays.copyOf(sine(15, 90, 1), 1800), noise(2, 180)));

    assertThat(rates.subList(60, 90)).doesNotContainNull();
    assertThat(rates.subList(120, 180)).containsOnlyNulls();
  }

  @Test
  void aFidgetAndAStepCostNoRate() {
    double[] signal = sum(sine(15, 120, 0.8), noise(3, 120));
    double[] fidget = noise(4, 2);
    for (int k = 700; k < signal.length; k++) {
      signal[k] += 40 + (k < 720 ? 20 * fidget[k - 700] : 0);
    }

    assertThat(rates(signal).subList(60, 120))
        .allSatisfy(found -> assertThat(found).isCloseTo(15, within(1.0)));
  }
}

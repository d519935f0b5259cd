package io.wisense.signal.chests;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.rhythm.Periodogram;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrbitTest {
  private static final double WAVELENGTH_M = 0.123;

  private final Random random = new Random(7);

  @Test
  void aPathThatSweepsByMoreThanAWavelengthIsAMachineHoweverItsCircleIsSqueezed() {
    for (int i = 0; i < 200; i++) {
      Orbit orbit = ofPath(random.nextDouble(0.085, 0.12), 60 / random.nextDouble(7, 18));

      assertThat(orbit.isSweep()).as("%s", orbit).isTrue();
    }
  }

  @Test
  void noChestIsOneHoweverDeepAndRegularItsBreaths() {
    for (int i = 0; i < 2000; i++) {
      Orbit orbit = ofPath(random.nextDouble(0.002, 0.04), random.nextDouble(4, 45));

      assertThat(orbit.isSweep()).as("%s", orbit).isFalse();
    }
  }

  @Test
  void twoRegularChestsAreNoneThoughTheirBeatAlsoGoesRoundForthAndBack() {
    for (int i = 0; i < 5000; i++) {
      Orbit orbit = of(sine(random.nextDouble(5, 45)), sine(random.nextDouble(5, 45)));

      assertThat(orbit.isSweep()).as("%s", orbit).isFalse();
    }
  }

  private Orbit ofPath(double swingM, double perMinute) {
    DoubleUnaryOperator wave = sine(perMinute);
    double startRad = random.nextDouble(2 * Math.PI);
    DoubleUnaryOperator phaseRad =
        timeS -> startRad + 2 * Math.PI * swingM / WAVELENGTH_M * wave.applyAsDouble(timeS);
    return of(phaseRad.andThen(Math::cos), phaseRad.andThen(Math::sin));
  }

  private DoubleUnaryOperator sine(double perMinute) {
    double startRad = random.nextDouble(2 * Math.PI);
    return timeS -> Math.sin(startRad + 2 * Math.PI * perMinute / 60 * timeS);
  }

  private Orbit of(DoubleUnaryOperator first, DoubleUnaryOperator second) {
    return Orbit.of(sampled(first, 1), sampled(second, random.nextDouble(0.3, 1)));
  }

  private double[] sampled(DoubleUnaryOperator wave, double gain) {
    return IntStream.range(0, (int) (Orbit.SPAN_S * Periodogram.SLOW_HZ))
        .mapToDouble(
            k -> gain * wave.applyAsDouble(k / Periodogram.SLOW_HZ) + 0.03 * random.nextGaussian())
        .toArray();
  }
}

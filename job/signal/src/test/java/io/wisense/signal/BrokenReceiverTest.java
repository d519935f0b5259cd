package io.wisense.signal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values that parse but that no working radio gives. */
class BrokenReceiverTest {
  private static List<Respiration> results(Profile profile, IntUnaryOperator valueAt) {
    int seconds = profile == Profile.PAPER ? 12 : 70;
    List<CsiBatch> batches =
        Signals.batches(Scene.of(1, 0, Episode.breathing(15, seconds)).withLink(60, false));
    for (CsiBatch batch : batches) {
      byte[] values = batch.getValues().array();
      for (int i = 0; i < values.length; i++) {
        values[i] = (byte) valueAt.applyAsInt(i % 104);
      }
    }
    List<Respiration> results = Signals.results(profile, batches);
    assertThat(results)
        .hasSize(seconds)
        .allSatisfy(result -> assertThat(result.toString()).doesNotContain("NaN", "Infinity"));
    return results;
  }

  @ParameterizedTest
  @EnumSource
  void zerosArePoorSignal(Profile profile) {
    assertThat(results(profile, i -> 0))
        .extracting(Respiration::getState)
        .containsOnly(State.POOR_SIGNAL);
  }

  @ParameterizedTest
  @EnumSource
  void frozenValuesGiveNoRate(Profile profile) {
    assertThat(results(profile, i -> 10 + i % 7))
        .extracting(Respiration::getRateBpm)
        .containsOnlyNulls();
    assertThat(results(profile, i -> -128)).extracting(Respiration::getRateBpm).containsOnlyNulls();
    assertThat(results(profile, i -> i == 20 ? 5 : 0))
        .extracting(Respiration::getRateBpm)
        .containsOnlyNulls();
  }

  @Property(seed = "17", tries = 10)
  void randomValuesGiveNoRate(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 127) int reach,
      @ForAll boolean halfDead) {
    var random = new SplittableRandom(seed);

    assertThat(
            results(
                Profile.DEFAULT, i -> halfDead && i < 52 ? 0 : random.nextInt(-reach, reach + 1)))
        .extracting(Respiration::getRateBpm)
        .containsOnlyNulls();
  }
}

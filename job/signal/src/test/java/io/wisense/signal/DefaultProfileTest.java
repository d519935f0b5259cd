package io.wisense.signal;

import static io.wisense.simulator.Episode.breathing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.math.Series;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.chests.BreathMarks;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefaultProfileTest {
  @Test
  void aRouterThatChangesItsAntennaInAnEmptyRoomIsNobody() {
    List<CsiBatch> one = Signals.batches(Scene.of(1, 0, Episode.of(Activity.EMPTY, 90)));
    List<CsiBatch> other = Signals.batches(Scene.of(2, 0, Episode.of(Activity.EMPTY, 90)));
    List<CsiBatch> mixed =
        IntStream.range(0, 90).mapToObj(s -> (s / 13 % 2 == 0 ? one : other).get(s)).toList();

    assertThat(Signals.results(Profile.DEFAULT, mixed))
        .hasSize(90)
        .allSatisfy(result -> assertThat(result.getOccupancy()).isNotEqualTo("PRESENT"))
        .allSatisfy(result -> assertThat(result.getRateBpm()).isNull());
  }

  private static List<Respiration> results(long seed, double bnrDb, Episode... episodes) {
    return Signals.results(Profile.DEFAULT, Signals.batches(Scene.of(seed, bnrDb, episodes)));
  }

  @Test
  void emptyRoomWarmsUpAndThenHasNoRhythm() {
    List<Respiration> results = results(1, 0, Episode.of(Activity.EMPTY, 40));

    assertThat(results.subList(0, 29))
        .extracting(Respiration::getState)
        .containsOnly(State.WARMING_UP);
    assertThat(results.subList(29, 40))
        .extracting(Respiration::getState)
        .containsOnly(State.NO_RHYTHM);
    assertThat(results).extracting(Respiration::getChestStillS).containsOnlyNulls();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10, 20})
  void steadyBreathingIsNeverTakenForAStillChestWhenTheWinnerChanges(double bnrDb) {
    for (int seed = 0; seed < 10; seed++) {
      List<Respiration> results = results(6000 + 3 * seed, bnrDb, breathing(12 + seed, 70));

      assertThat(results.subList(30, 70)).extracting(Respiration::getChestStillS).containsOnly(0.0);
    }
  }

  @Test
  void stillChestIsCountedForAsLongAsThePauseLastsAndBreathingIsSeenToReturn() {
    List<Respiration> results =
        results(2, 0, breathing(15, 50), Episode.of(Activity.PAUSE, 200), breathing(15, 30));

    assertThat(results.get(59).getChestStillS()).isBetween(8.0, 12.0);
    assertThat(results.get(249).getChestStillS()).isBetween(198.0, 202.0);
    assertThat(results.subList(60, 250))
        .extracting(Respiration::getState)
        .containsOnly(State.NO_RHYTHM);
    assertThat(results.get(255).getChestStillS()).isZero();
    assertThat(results.get(279).getRateBpm()).isCloseTo(15, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 4, 6})
  void aStopGoesOnAfterAGasp(double gaspS) {
    Episode pause = Episode.of(Activity.PAUSE, 30);
    List<Respiration> results =
        results(8, 0, breathing(15, 50), pause, breathing(15, gaspS), pause);

    assertThat(results.subList(100, 110))
        .extracting(Respiration::getChestStillS)
        .allMatch(stillS -> stillS >= 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 3.5, 4, 4.5})
  void breathingTooSlowForTheBandIsNotReportedAtItsHarmonic(double rateBpm) {
    for (int seed = 0; seed < 3; seed++) {
      assertThat(results(seed, 15, breathing(rateBpm, 100)))
          .extracting(Respiration::getRateBpm)
          .allMatch(reported -> reported == null || Math.abs(reported - rateBpm) < 1);
    }
  }

  @Test
  void aRestAfterASighIsNoStopUntilItLasts() {
    double[] breaths = new double[1300];
    Arrays.setAll(breaths, k -> depthAt(k / 10.0) * (1 - Math.cos(Math.PI * k / 20)) / 2);
    var chest = new ChestWaveform(breaths, new BreathMarks(new double[0]));

    for (int seed = 0; seed < 4; seed++) {
      Scene scene = Scene.of(seed, 10, breathing(15, 130)).withChest(chest);
      List<Respiration> results = Signals.results(Profile.DEFAULT, Signals.batches(scene));

      assertThat(results.subList(60, 100))
          .extracting(Respiration::getChestStillS)
          .allMatch(stillS -> stillS == null || stillS < 10);
      assertThat(results.get(125).getChestStillS()).isGreaterThan(18);
    }
  }

  /** A sigh and a rest of 12 s, and later a sigh and a stop. */
  private static double depthAt(double timeS) {
    boolean sighs = (timeS >= 60 && timeS < 64) || (timeS >= 100 && timeS < 104);
    return sighs ? 2.5 : (timeS >= 64 && timeS < 76) || timeS >= 104 ? 0 : 1;
  }

  @Test
  void breathingThatSuddenlyTurnsShallowIsNoStop() {
    var drop = new Episode(Activity.BREATHING, 1, 16, 13);
    List<Respiration> results = results(3, 12, breathing(16, 50), drop, breathing(16, 50));

    assertThat(results)
        .extracting(Respiration::getChestStillS)
        .allMatch(stillS -> stillS == null || stillS < 10);
    assertThat(results.get(100).getRateBpm()).isCloseTo(16, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 0, -10})
  void breathingThatFadesAwayAlwaysEndsInACause(double bnrDb) {
    for (int seed = 0; seed < 6; seed++) {
      var fade = new Episode(Activity.FADING, 30 + 15 * seed, 16, 0);
      List<Respiration> results =
          results(seed, bnrDb, breathing(16, 45), fade, Episode.of(Activity.PAUSE, 60));

      assertThat(results.subList(0, 50)).extracting(Respiration::getCause).containsOnlyNulls();
      assertThat(results.subList(50, results.size()))
          .extracting(Respiration::getCause)

          // In a weak signal the last of a fade drowns at once, and can look sudden.
          .anyMatch(cause -> cause != null && (bnrDb < 0 || !cause.equals("SUDDEN")));
    }
  }

  @Test
  void leavingTheRoomSaysNothingAboutTheChest() {
    List<Respiration> results =
        results(
            4,
            0,
            breathing(15, 50),
            Episode.of(Activity.WALKING, 3),
            Episode.of(Activity.EMPTY, 60));

    assertThat(results.subList(50, 113))
        .extracting(Respiration::getChestStillS)
        .containsOnlyNulls();
    assertThat(results.subList(65, 113)).extracting(Respiration::getRateBpm).containsOnlyNulls();
  }

  @Test
  void waveformPiecesJoinIntoOneBreathingLine() {
    double[] line =
        results(5, 5, breathing(15, 90)).stream()
            .skip(30)
            .flatMap(result -> result.getWaveform().stream())
            .mapToDouble(Float::doubleValue)
            .toArray();

    assertThat(line).hasSize(600);
    assertThat(Series.deviation(line)).isBetween(0.6, 0.8);
    assertThat(
            IntStream.range(1, 600)
                .mapToDouble(k -> Math.abs(line[k] - line[k - 1]))
                .max()
                .orElseThrow())
        .isLessThan(0.5);
  }

  @Test
  void anotherTransmitterStartsANewWindow() {
    List<CsiBatch> batches = Signals.batches(Scene.of(6, 0, breathing(15, 45)));
    batches.subList(40, 45).forEach(batch -> batch.setTransmitter("02:00:00:00:00:02"));

    List<Respiration> results = Signals.results(Profile.DEFAULT, batches);

    assertThat(results.get(39).getState()).isEqualTo(State.BREATHING);
    assertThat(results.subList(40, 45))
        .extracting(Respiration::getState)
        .containsOnly(State.WARMING_UP);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 100})
  void twoJammedSecondsArePoorSignalAndDoNotSpoilTheWindow(int noise) {
    List<CsiBatch> batches = Signals.batches(Scene.of(7, -10, breathing(15, 50)));
    var random = new SplittableRandom(1);
    for (CsiBatch batch : batches.subList(40, 42)) {
      byte[] values = batch.getValues().array();
      for (int i = 0; i < values.length; i++) {
        values[i] += (byte) (2 * noise * random.nextGaussian());
      }
    }

    List<Respiration> results = Signals.results(Profile.DEFAULT, batches);

    assertThat(results.subList(40, 42))
        .extracting(Respiration::getState)
        .containsOnly(State.POOR_SIGNAL);
    assertThat(results.subList(44, 50))
        .extracting(Respiration::getState)
        .containsOnly(State.BREATHING);
  }

  @Test
  void twoLostSecondsArePoorSignalAndCostNothingMore() {
    List<CsiBatch> batches = Signals.batches(Scene.of(7, 0, breathing(15, 50)));
    batches.subList(40, 42).clear();

    List<Respiration> results = Signals.results(Profile.DEFAULT, batches);

    assertThat(results.subList(40, 42))
        .extracting(Respiration::getState)
        .containsOnly(State.POOR_SIGNAL);
    assertThat(results.subList(42, 50))
        .allSatisfy(result -> assertThat(result.getRateBpm()).isCloseTo(15, within(1.0)));
  }
}

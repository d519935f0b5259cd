package io.wisense.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.ChestFile;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.SceneOutcome;
import io.wisense.evaluation.scenes.Scripts;
import io.wisense.evaluation.scenes.Setting;
import io.wisense.evaluation.scenes.Staging;
import io.wisense.evaluation.suites.ChestScores;
import io.wisense.evaluation.suites.SuiteName;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Irregular breathing, stops and exits, on seeds and people that nothing was tuned on. */
class PeopleAccuracyTest {
  static final List<SceneCase> BESIDE_A_FAN =
      List.of(SceneCase.FAN, SceneCase.OSCILLATING_FAN, SceneCase.FAN_STOP);

  private static Chests recorded(String... names) throws IOException {
    return Chests.read(
        Stream.of(names).map(name -> Prerequisites.realCapture("chests/" + name + ".csv")).toList(),
        note -> {});
  }

  private static List<Row> totals(Chests chests) {
    return ChestScores.run(Profile.DEFAULT, chests, new Trials(81, 2, () -> {})).get(0).rows();
  }

  private static List<Respiration> results(Scene scene) throws UnusableBatchException {
    var results = new ArrayList<Respiration>();
    Estimator.of(Profile.DEFAULT)
        .run(
            new SimulatedBatches("bed", scene, Instant.EPOCH, (long) scene.script().seconds()),
            results::add);
    return results;
  }

  private static Row row(SceneCase scene, Trials rooms) {
    return scene.row(Estimator.of(Profile.DEFAULT), Setting.near(Chests.BUILT_IN), rooms);
  }

  static Stream<SceneCase> withoutFans() {
    return Stream.of(SuiteName.STOPS, SuiteName.ROOMS)
        .flatMap(suite -> suite.cases().stream())
        .filter(each -> !BESIDE_A_FAN.contains(each));
  }

  @ParameterizedTest
  @MethodSource("withoutFans")
  void whatMustFollowAnEventDoes(SceneCase scene) {
    // A sweep hides the chest in one room of eight, so fewer cannot show that case's share.
    int rooms = scene == SceneCase.VENTILATED ? 8 : 3;

    assertThat(row(scene, new Trials(84, rooms, () -> {})).fields()).containsEntry("met", true);
  }

  static Stream<Arguments> care() {
    return SuiteName.CARE.cases().stream()
        .flatMap(each -> Stream.of(Arguments.of(each, true), Arguments.of(each, false)));
  }

  /** Walks and turns overlap, and with 52 subcarriers some chests are too weak to be found. */
  @ParameterizedTest
  @MethodSource("care")
  void inNearlyEveryRoomAStopIsToldAndCareAloneRaisesNothing(SceneCase scene, boolean ht40) {
    Setting wide = Setting.near(Chests.BUILT_IN);

    Row row =
        scene.row(
            Estimator.of(Profile.DEFAULT),
            ht40 ? wide : wide.narrow(),
            new Trials(86, 4, () -> {}));

    assertThat(row.number("passed_percent")).isGreaterThanOrEqualTo(75);
  }

  /** In about one room of ten, even the fan's body is too faint to be told from a chest. */
  @Test
  void anOscillatingFanWhoseBladesAreTooFaintToSeeSeldomGivesARate() {
    Row row =
        SceneCase.EMPTY_OSCILLATING_FAN.row(
            Estimator.of(Profile.DEFAULT),
            Setting.near(Chests.BUILT_IN).narrow(),
            new Trials(87, 12, () -> {}));

    assertThat(row.number("seconds_percent")).isLessThan(15);
  }

  /** In about one room of eight, the fan lies where the chest does and hides it. */
  @ParameterizedTest
  @FieldSource("BESIDE_A_FAN")
  void inMostRoomsASleeperBesideAFanKeepsTheirRateAndTheirStopIsCaught(SceneCase scene) {
    assertThat(
            LongStream.range(850, 855)
                .parallel()
                .mapToObj(seed -> row(scene, new Trials(seed, 1, () -> {})).fields().get("met")))
        .filteredOn(Boolean.TRUE::equals)
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void patientsNearTheLinkAreCounted() throws IOException {
    Row near = totals(recorded("icu-02", "icu-10", "icu-14", "icu-20")).get(0);

    assertThat(near.number("coverage_percent")).isGreaterThanOrEqualTo(97);
    assertThat(near.number("within_2_bpm_percent")).isGreaterThanOrEqualTo(92);
    assertThat(near.number("worst_coverage_percent")).isGreaterThanOrEqualTo(85);
  }

  @Test
  void awakeAdultsAreFollowedAndASighIsNoStop() throws IOException {
    Row near =
        totals(recorded("awake-sighs", "awake-task", "awake-belt", "lying-06", "lying-07")).get(0);

    assertThat(near.number("coverage_percent")).isGreaterThanOrEqualTo(95);
    assertThat(near.number("worst_coverage_percent")).isGreaterThanOrEqualTo(85);
    assertThat(near.number("stops")).isZero();
  }

  @Test
  void aPatientWithApneasIsPresentAndTheirPausesAreCounted() throws Exception {
    ChestWaveform chest =
        ChestFile.read(Prerequisites.realCapture("chests/sleep-apnea.csv"), note -> {}).from(1200);

    List<Respiration> results =
        results(Scene.of(82, 5, Episode.breathing(15, 600)).withLink(50, true).withChest(chest));

    assertThat(results.subList(90, 600))
        .extracting(Respiration::getOccupancy)
        .containsOnly("PRESENT");
    // The waveform has fifteen bursts in these ten minutes.
    assertThat(results).filteredOn(result -> result.getPauseS() != null).hasSizeBetween(13, 17);
  }

  @Test
  void aRestlessHourRaisesNothingFalseAndIsNeverEmptyWhileSomebodyBreathes() {
    var room = new Staging(new Trials.Trial(83, 0), Setting.near(Chests.BUILT_IN));

    SceneOutcome hour = Scripts.restlessNight(room, 3600, 150).play(Estimator.of(Profile.DEFAULT));

    assertThat(hour.falseAlarms()).isEmpty();
    assertThat(hour.absentWhileBreathingS()).isZero();
  }
}

package io.wisense.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.ChestFile;
import io.wisense.evaluation.people.ChestScores;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.people.NightTrials;
import io.wisense.evaluation.people.PersonCase;
import io.wisense.evaluation.people.RoomCase;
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
import org.junit.jupiter.params.provider.EnumSource;

/** Irregular breathing, stops and exits, on seeds and people that nothing was tuned on. */
class PeopleAccuracyTest {
  private static Chests recorded(String... names) throws IOException {
    return Chests.read(
        Stream.of(names)
            .map(name -> Prerequisites.realCapture("chests/" + name + ".csv"))
            .toList());
  }

  private static List<Row> totals(Chests chests) {
    return ChestScores.run(Profile.DEFAULT, chests, new Trials(81, 2, () -> {})).get(0).rows();
  }

  private static double figure(Row row, String name) {
    return ((Number) row.fields().get(name)).doubleValue();
  }

  private static List<Respiration> results(Scene scene) throws UnusableBatchException {
    var results = new ArrayList<Respiration>();
    Estimator.of(Profile.DEFAULT)
        .run(
            new SimulatedBatches("bed", scene, Instant.EPOCH, (long) scene.script().seconds()),
            results::add);
    return results;
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FAN_STOP")
  void whatMustFollowAnEventDoes(PersonCase event) {
    assertThat(
            LongStream.range(8100, 8103)
                .mapToObj(seed -> event.delayS(Profile.DEFAULT, Chests.BUILT_IN, seed, 5)))
        .allMatch(event::isMetBy);
  }

  /** In about one room of eight, the fan lies where the chest does and hides it. */
  @Test
  void inMostRoomsASleeperBesideAFanKeepsTheirRateAndTheirStopIsCaught() {
    var rooms = new Trials(85, 5, () -> {});
    for (RoomCase fan : List.of(RoomCase.FAN, RoomCase.OSCILLATING_FAN)) {
      assertThat(rooms.each(room -> fan.tally(Profile.DEFAULT, Chests.BUILT_IN, room.seed())))
          .filteredOn(fan::isMetBy)
          .hasSizeGreaterThanOrEqualTo(3);
    }
    assertThat(
            rooms.each(
                room ->
                    PersonCase.FAN_STOP.delayS(Profile.DEFAULT, Chests.BUILT_IN, room.seed(), 5)))
        .filteredOn(PersonCase.FAN_STOP::isMetBy)
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"FAN", "OSCILLATING_FAN"})
  void machinesAndRoommatesAreToldFromTheSleeper(RoomCase room) {
    RoomCase.Tally tally =
        room.measure(Profile.DEFAULT, Chests.BUILT_IN, new Trials(84, 3, () -> {}));

    assertThat(room.isMetBy(tally)).as("%s reached %s", room, tally).isTrue();
  }

  @Test
  void patientsNearTheLinkAreCounted() throws IOException {
    Row near = totals(recorded("icu-02", "icu-10", "icu-14", "icu-20")).get(0);

    assertThat(figure(near, "coverage_percent")).isGreaterThanOrEqualTo(97);
    assertThat(figure(near, "within_2_bpm_percent")).isGreaterThanOrEqualTo(92);
    assertThat(figure(near, "worst_coverage_percent")).isGreaterThanOrEqualTo(85);
  }

  @Test
  void awakeAdultsAreFollowedAndASighIsNoStop() throws IOException {
    Row near =
        totals(recorded("awake-sighs", "awake-task", "awake-belt", "lying-06", "lying-07")).get(0);

    assertThat(figure(near, "coverage_percent")).isGreaterThanOrEqualTo(95);
    assertThat(figure(near, "worst_coverage_percent")).isGreaterThanOrEqualTo(85);
    assertThat(figure(near, "stops")).isZero();
  }

  @Test
  void aPatientWithApneasIsPresentAndTheirPausesAreCounted() throws Exception {
    ChestWaveform chest =
        ChestFile.read(Prerequisites.realCapture("chests/sleep-apnea.csv")).from(1200);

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
    NightTrials.Night hour = NightTrials.night(Profile.DEFAULT, Chests.BUILT_IN, 83, 5, 3600, 150);

    assertThat(hour.falseAlerts()).isEmpty();
    assertThat(hour.absentS()).isZero();
  }
}

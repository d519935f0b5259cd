package io.wisense.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.bridge.CaptureReader;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Score;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.people.Take;
import io.wisense.evaluation.suites.TakeScores;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.State;
import io.wisense.signal.Profile;
import io.wisense.simulator.AddedBreathing;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default profile on real ESP32 recordings. */
class RecordedAccuracyTest {
  private static List<Reading> read(String name, double truthBpm, UnaryOperator<CsiBatch> change) {
    var batches = new ArrayList<CsiBatch>();
    try (var reader =
        CaptureReader.open(
            SourceSpec.file(Prerequisites.realCapture("recordings/" + name + ".csv")))) {
      reader.forEachRemaining(batch -> batches.add(change.apply(batch)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Estimator.of(Profile.DEFAULT).read(batches.iterator(), Truth.constant(truthBpm));
  }

  private static List<Reading> read(String name, double truthBpm) {
    return read(name, truthBpm, UnaryOperator.identity());
  }

  private static List<Double> rates(List<Reading> readings) {
    return readings.stream()
        .flatMapToDouble(reading -> reading.rateBpm().stream())
        .boxed()
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"empty-1", "empty-2", "empty-3"})
  void emptyRoomHasARateInAtMostOnePercentOfSeconds(String name) {
    assertThat(Score.of(read(name, Truth.NO_RATE)).falseRatePercent()).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"walking-1", "walking-2"})
  void walkingIsMotion(String name) {
    List<Reading> readings = read(name, Truth.NO_RATE);

    assertThat(Score.of(readings).falseRatePercent()).isLessThanOrEqualTo(2);
    assertThat(readings)
        .filteredOn(reading -> reading.state() == State.MOTION)
        .hasSizeGreaterThanOrEqualTo(54);
  }

  @Test
  void sixBpmIsFoundAndNeverItsHarmonic() {
    List<Reading> readings = read("breathing-6bpm", 6);

    assertThat(Score.of(readings).detectionPercent()).isGreaterThanOrEqualTo(95);
    assertThat(rates(readings)).isNotEmpty().allMatch(rateBpm -> rateBpm < 8);
  }

  @Test
  void breathingBehindAClosedDoorGivesTheRightRateOrNoneInEverySecond() {
    List<Reading> readings = read("breathing-6bpm-closed-door", 6);

    assertThat(readings)
        .hasSizeGreaterThan(55)
        .allMatch(reading -> Math.abs(reading.rateBpm().orElse(6) - 6) < 1);
    // Most of its seconds must reach the test of rhythm, or it would have had no chance to err.
    assertThat(readings)
        .filteredOn(
            reading -> EnumSet.of(State.NO_RHYTHM, State.BREATHING).contains(reading.state()))
        .hasSizeGreaterThan(20);
  }

  @Test
  void exerciseOnASparseLinkIsNoBreathingAndSaysThatTheSignalIsPoor() {
    List<Reading> readings = read("exercise-9pps", Truth.NO_RATE);

    assertThat(Score.of(readings).falseRatePercent()).isLessThanOrEqualTo(2);
    assertThat(readings).extracting(Reading::state).contains(State.POOR_SIGNAL);
  }

  @ParameterizedTest
  @CsvSource({"breathing-6bpm-open-door, 6", "intel-about-8bpm, 8.2"})
  void slowBreathingAmongOtherMovementIsFound(String name, double truthBpm) {
    assertThat(rates(read(name, truthBpm)))
        .hasSizeGreaterThan(22)
        .allMatch(rateBpm -> Math.abs(rateBpm - truthBpm) <= 1.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"breathing-6bpm", "breathing-about-9bpm", "empty-2", "intel-13-to-17bpm"})
  void aRealReceiversOwnNoiseIsNoFan(String name) {
    // One of them ends with real movement.
    assertThat(read(name, 0).subList(0, 55))
        .extracting(Reading::state)
        .doesNotContain(State.MOTION);
  }

  @Test
  void driftThatIsStrongerThanTheChestIsNotTakenForTheSleeper() {
    var weakerThanTheDrift = new AddedBreathing(8857471719570398455L, 25.625, 25);

    assertThat(Score.of(read("empty-3", 25.625, weakerThanTheDrift)).detectionPercent())
        .isGreaterThanOrEqualTo(90);
  }

  @Test
  void pacedPeopleHaveTheirRateInMostSecondsAndNoStop() throws IOException {
    var takes = new ArrayList<Take>();
    try (var files = Files.newDirectoryStream(Prerequisites.realCapture("people"), "*bpm*")) {
      for (Path file : files) {
        takes.add(Take.of(file));
      }
    }

    Row all =
        TakeScores.run(Profile.DEFAULT, takes, new Trials(1, 1, () -> {})).get(0).rows().get(0);

    assertThat(all.number("within_2_bpm_percent")).isGreaterThanOrEqualTo(82);
    assertThat(all.number("over_4_bpm_percent")).isLessThanOrEqualTo(0.5);
    assertThat(all.number("stops")).isZero();
  }

  @Test
  void unpacedBreathingIsFollowed() {
    assertThat(rates(read("breathing-about-9bpm", 9.5)))
        .hasSizeGreaterThan(20)
        .allMatch(rateBpm -> rateBpm > 8.5 && rateBpm < 11);
  }

  @Test
  void breathingAddedToEmptyRooms20DbDownIsDetected() {
    List<Reading> readings =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    read(
                        "empty-" + (1 + i % 3),
                        10 + 1.8 * i,
                        new AddedBreathing(770 + i, 10 + 1.8 * i, 20)))
            .flatMap(List::stream)
            .toList();

    assertThat(Score.of(readings).detectionPercent()).isGreaterThanOrEqualTo(91.2);
  }
}

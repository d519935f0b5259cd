package io.wisense.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.evaluation.AlertTrials;
import io.wisense.evaluation.BlindSpotSweep;
import io.wisense.evaluation.Calibration;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Score;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.scenes.SceneCase;
import io.wisense.evaluation.scenes.Setting;
import io.wisense.evaluation.suites.SuiteName;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.signal.Profile;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A quick subset of {@code wisense evaluate}, on seeds that are used nowhere else. */
class SimulatedAccuracyTest {
  private static final Trials TRIALS = new Trials(77, 8, () -> {});

  static Set<SceneCase> targets() {
    return SuiteName.TARGETS.cases();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void defaultProfileMeetsItsTarget(SceneCase target) {
    double value =
        target.row(Estimator.of(Profile.DEFAULT), Setting.regular(0), TRIALS).number("value");

    assertThat(target.isMetBy(value)).as("%s reached %s", target, value).isTrue();
  }

  @Test
  void paperProfileDetectsNineInTenAtPlus5Db() {
    List<Reading> readings =
        TRIALS.pooled(Estimator.of(Profile.PAPER), trial -> trial.breathing(5, 10, 30));

    assertThat(Score.of(readings).detectionPercent()).isGreaterThanOrEqualTo(90);
  }

  @ParameterizedTest
  @EnumSource
  void fullMethodIsBlindNowhere(Profile profile) {
    assertThat(BlindSpotSweep.sweep(Estimator.of(profile), 77, 12, () -> {}))
        .allMatch(percent -> percent >= 80);
  }

  @Test
  void confidenceRanksRatesAndIsAboutTheShareThatIsRight() {
    var bySure =
        Calibration.rates(Profile.DEFAULT, TRIALS).stream()
            .collect(Collectors.partitioningBy(rate -> rate.confidence() > 0.9));

    for (List<Reading> rates : bySure.values()) {
      double mean = rates.stream().mapToDouble(Reading::confidence).average().orElseThrow();
      assertThat(Calibration.rightShare(rates)).isCloseTo(mean, within(0.15));
    }
    assertThat(Calibration.rightShare(bySure.get(true)))
        .isGreaterThan(Calibration.rightShare(bySure.get(false)) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -10})
  void turnsShortPausesAndExitsRaiseNoAlert(double bnrDb) {
    assertThat(
            new Trials(78, 2, () -> {})
                .each(
                    trial ->
                        AlertTrials.alerts(
                            Profile.DEFAULT, AlertTrials.harmless(trial.seed(), bnrDb, 1800, 70))))
        .allMatch(List::isEmpty);
  }

  @Test
  void aStopAt0DbIsRaisedWithin20SecondsAndClearedWhenBreathingReturns() {
    List<List<Alert>> scenes =
        TRIALS.each(
            trial -> {
              Episode breathing = Episode.breathing(trial.between(10, 24), 50);
              return AlertTrials.alerts(
                  Profile.DEFAULT,
                  Scene.of(trial.seed(), 0, breathing, Episode.of(Activity.PAUSE, 70), breathing));
            });

    for (List<Alert> alerts : scenes) {
      assertThat(alerts)
          .extracting(Alert::getType)
          .containsExactly(AlertType.BREATHING_STOPPED, AlertType.BREATHING_STOPPED);
      assertThat(alerts.get(0).getOffsetS()).isBetween(50.0 + 8, 50.0 + 20);
      assertThat(alerts.get(1).getOffsetS()).isBetween(120.0, 120.0 + 20);
    }
  }
}

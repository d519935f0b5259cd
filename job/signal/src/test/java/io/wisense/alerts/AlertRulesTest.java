package io.wisense.alerts;

import static io.wisense.schemas.State.MOTION;
import static io.wisense.schemas.State.NO_RHYTHM;
import static io.wisense.schemas.State.OFFLINE;
import static io.wisense.schemas.State.POOR_SIGNAL;
import static io.wisense.schemas.State.WARMING_UP;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Priority;
import io.wisense.schemas.State;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AlertRulesTest {
  private final ScriptedBed bed = new ScriptedBed();

  @Test
  void ordinaryNightRaisesNothing() {
    bed.shows(12, WARMING_UP).breathes(600, 12, 24.4, 8.6).stops(5).breathes(60, 14);
    bed.shows(4, MOTION).shows(10, WARMING_UP).breathes(60, 14).shows(20, POOR_SIGNAL);
    bed.breathes(15, 30).breathes(60, 14).shows(9, MOTION).shows(3600, NO_RHYTHM);

    assertThat(bed.told()).isEmpty();
  }

  @Test
  void rateIsRaisedAfterFifteenSecondsAndClearedAfterTen() {
    assertThat(bed.breathes(30, 28).breathes(30, 16).told())
        .containsExactly("16 RATE_HIGH RAISED", "41 RATE_HIGH RECOVERED");
  }

  @Test
  void ratesAreComparedAsWholeBreaths() {
    assertThat(new ScriptedBed().breathes(20, 24.9).told()).containsExactly("16 RATE_HIGH RAISED");
    assertThat(new ScriptedBed().breathes(20, 8.1).told()).containsExactly("16 RATE_LOW RAISED");
  }

  @Test
  void shortLapsePausesAHoldAndALongOneRestartsIt() {
    assertThat(new ScriptedBed().breathes(10, 30).shows(2, MOTION).breathes(10, 30).told())
        .containsExactly("18 RATE_HIGH RAISED");
    assertThat(new ScriptedBed().breathes(10, 30).shows(6, NO_RHYTHM).breathes(10, 30).told())
        .isEmpty();
    assertThat(
            new ScriptedBed()
                .breathes(10, 30)
                .silent(Duration.ofSeconds(6))
                .breathes(10, 30)
                .told())
        .isEmpty();
  }

  @Test
  void wobbleAroundALimitIsOneEpisode() {
    for (int i = 0; i < 10; i++) {
      bed.breathes(30, 25.3, 24.2).breathes(40, 23.8).breathes(3, 22);
    }

    assertThat(bed.breathes(30, 25.3, 24.2).breathes(10, 26).breathes(40, 23.8).told()).hasSize(1);
    assertThat(new ScriptedBed().breathes(600, 25.3, 24.2).told())
        .containsExactly("31 RATE_HIGH RAISED");
  }

  @Test
  void rateThatSettlesJustInsideTheLimitClearsAfterTwoMinutes() {
    assertThat(bed.breathes(20, 7).breathes(200, 9).told())
        .containsExactly("16 RATE_LOW RAISED", "140 RATE_LOW RECOVERED");
  }

  @Test
  void irregularBreathingWellPastALimitRaisesAndWellInsideItClears() {
    assertThat(bed.wanders(30, 0.2, 30, 34, 27).wanders(30, 0.2, 16, 23).told())
        .containsExactly("16 RATE_HIGH RAISED", "41 RATE_HIGH RECOVERED");
    assertThat(new ScriptedBed().wanders(30, 0.2, 6.2).told())
        .containsExactly("16 RATE_LOW RAISED");
  }

  @Test
  void doubtfulRateNearALimitNeitherRaisesNorClears() {
    assertThat(bed.wanders(300, 0.4, 25, 26).breathes(20, 30).wanders(300, 0.4, 24).told())
        .containsExactly("316 RATE_HIGH RAISED");
  }

  @Test
  void noRunOfTwitchesClearsAStop() {
    bed.stops(10);
    for (int i = 0; i < 10; i++) {
      bed.shows(1, MOTION).shows(2, NO_RHYTHM);
    }

    assertThat(bed.shows(3, MOTION).shows(1, NO_RHYTHM).shows(2, MOTION).told())
        .containsExactly("10 BREATHING_STOPPED RAISED");
  }

  @Test
  void resultsDeliveredLateDoNotClearOfflineBeforeItWasRaised() {
    bed.breathes(5, 14).silent(Duration.ofSeconds(7)).shows(1, OFFLINE);

    assertThat(bed.silent(Duration.ofSeconds(-8)).breathes(20, 14).told())
        .containsExactly("13 DEVICE_OFFLINE RAISED", "13 DEVICE_OFFLINE RECOVERED");
  }

  @Test
  void guessesAndRatesOfAStillChestAreIgnored() {
    bed.wanders(60, 0.1, 35);
    var outdated = new ScriptedBed().breathes(60, 7);
    outdated.results().forEach(result -> result.setChestStillS(6.0));

    assertThat(bed.told()).isEmpty();
    assertThat(outdated.told()).isEmpty();
  }

  @Test
  void slowRateThatVanishesIsNotCleared() {
    assertThat(bed.breathes(20, 7).shows(3600, NO_RHYTHM).told()).hasSize(1);
  }

  @Test
  void rateEpisodeEndsTwoMinutesAfterThePersonLeaves() {
    assertThat(bed.breathes(20, 30).shows(8, MOTION).shows(300, NO_RHYTHM).told())
        .containsExactly("16 RATE_HIGH RAISED", "140 RATE_HIGH RATE_LOST");
  }

  @Test
  void stopIsRaisedAfterTenSecondsAndASingleGaspDoesNotClearIt() {
    bed.breathes(30, 14).stops(30).resumes(4).stops(16).resumes(5).breathes(10, 14);

    assertThat(bed.told())
        .containsExactly("40 BREATHING_STOPPED RAISED", "88 BREATHING_STOPPED RECOVERED");
    assertThat(bed.alerts(Thresholds.DEFAULTS)).allMatch(a -> a.getPriority() == Priority.HIGH);
  }

  @Test
  void stopOutlastsATwitchAndALostSensorAndSustainedMotion() {
    bed.stops(10).shows(2, MOTION).shows(600, NO_RHYTHM).shows(40, POOR_SIGNAL).shows(1, OFFLINE);

    assertThat(bed.shows(5, MOTION).told())
        .containsExactly(
            "10 BREATHING_STOPPED RAISED", "643 SIGNAL_POOR RAISED", "653 DEVICE_OFFLINE RAISED");
  }

  @Test
  void linkThatKeepsDroppingOutIsOneTechnicalEpisode() {
    for (int i = 0; i < 20; i++) {
      bed.shows(10, POOR_SIGNAL).shows(3, WARMING_UP);
    }

    assertThat(bed.breathes(20, 14).told())
        .containsExactly("40 SIGNAL_POOR RAISED", "276 SIGNAL_POOR RECOVERED");
    assertThat(bed.alerts(Thresholds.DEFAULTS)).allMatch(a -> a.getPriority() == Priority.LOW);
  }

  @Test
  void replayWithoutTheOfflineResultFindsTheSameEpisode() {
    bed.breathes(5, 14).silent(Duration.ofSeconds(8)).shows(1, OFFLINE);
    bed.silent(Duration.ofDays(3)).shows(10, WARMING_UP);
    List<Alert> live = bed.alerts(Thresholds.DEFAULTS);
    bed.results().removeIf(result -> result.getState() == OFFLINE);

    assertThat(live).extracting(Alert::getId).hasSize(2).containsOnly(live.get(0).getId());
    assertThat(bed.alerts(Thresholds.DEFAULTS))
        .usingRecursiveFieldByFieldElementComparatorOnFields("id", "status")
        .isEqualTo(live);
  }

  @Test
  void gapThatNobodyReportedIsDatedFromItsStartAndEndsWithTheFirstResult() {
    bed.breathes(5, 14).silent(Duration.ofSeconds(100)).shows(10, WARMING_UP);

    assertThat(bed.told())
        .containsExactly("5 DEVICE_OFFLINE RAISED", "106 DEVICE_OFFLINE RECOVERED");
    assertThat(bed.alerts(Thresholds.DEFAULTS)).map(Alert::getCause).containsOnly("DATA_GAP");
  }

  @Test
  void gapInAFileIsNotOffline() {
    bed.breathes(5, 14).silent(Duration.ofMinutes(5)).breathes(5, 14);
    bed.results().forEach(result -> result.setOffsetS(1.0));

    assertThat(bed.told()).isEmpty();
  }

  @Test
  void anyNightAlternatesRaisedAndClearedWithOneIdAnEpisode() {
    var random = new Random(7);
    for (int i = 0; i < 3000; i++) {
      int seconds = 1 + random.nextInt(45);
      switch (random.nextInt(4)) {
        case 0 -> bed.stops(seconds);
        case 1 -> bed.shows(seconds, State.values()[2 + random.nextInt(4)]);
        default -> bed.breathes(seconds, 6 + random.nextInt(25));
      }
    }
    var byType = bed.alerts(Thresholds.DEFAULTS).stream().collect(groupingBy(Alert::getType));

    assertThat(byType).hasSize(5);
    for (List<Alert> alerts : byType.values()) {
      for (int i = 0; i < alerts.size(); i++) {
        assertThat(alerts.get(i).getStatus()).isEqualTo(AlertStatus.values()[i % 2]);
        assertThat(alerts.get(i).getId()).isEqualTo(alerts.get(i - i % 2).getId());
      }
      assertThat(alerts.stream().map(Alert::getId).distinct()).hasSize((alerts.size() + 1) / 2);
    }
  }

  @Test
  void thresholdsThatCouldNeverOrWouldAlwaysFireAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Thresholds(250, 8, 15, 10, 30, List.of()))
        .withMessage("rate_high_bpm is 250, but must be from 10 to 40");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Thresholds(12, 20, 15, 10, 30, List.of()))
        .withMessageContaining("above rate_low_bpm");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Thresholds(25, 8, 15, 10, 30, List.of("APNEA")))
        .withMessageContaining("APNEA is no alert type");
  }
}

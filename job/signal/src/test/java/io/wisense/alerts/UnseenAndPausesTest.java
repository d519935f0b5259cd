package io.wisense.alerts;

import static io.wisense.schemas.State.MOTION;
import static io.wisense.schemas.State.NO_RHYTHM;
import static io.wisense.schemas.State.POOR_SIGNAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Cause;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnseenAndPausesTest {
  private final ScriptedBed bed = new ScriptedBed();

  private List<Alert> raised(Thresholds limits) {
    return bed.alerts(limits).stream()
        .filter(alert -> alert.getStatus() == AlertStatus.RAISED)
        .toList();
  }

  private void pausesTenTimes() {
    for (int i = 0; i < 10; i++) {
      bed.pauses(20);
    }
  }

  @Test
  void aPersonWhoIsNoLongerSeenRaisesAtMediumPriorityUntilBreathingIsSeen() {
    bed.explains(5, NO_RHYTHM, Cause.BREATHING_NOT_SEEN)
        .shows(10, MOTION)
        .shows(60, NO_RHYTHM)
        .breathes(8, 14);

    assertThat(bed.told()).containsExactly("1 SIGNAL_POOR RAISED", "83 SIGNAL_POOR RECOVERED");
    assertThat(bed.alerts(Thresholds.DEFAULTS))
        .extracting(Alert::getPriority, Alert::getCause)
        .containsOnly(tuple(Priority.MEDIUM, "BREATHING_NOT_SEEN"));
  }

  @Test
  void interferenceIsUrgentOnlyWhereItHidesSomebodyWhoWasBreathing() {
    bed.explains(5, MOTION, Cause.INTERFERENCE)
        .shows(20, NO_RHYTHM)
        .explains(5, NO_RHYTHM, Cause.INTERFERENCE);

    assertThat(raised(Thresholds.DEFAULTS))
        .extracting(Alert::getPriority, Alert::getCause)
        .containsExactly(
            tuple(Priority.LOW, "INTERFERENCE"), tuple(Priority.MEDIUM, "INTERFERENCE"));
  }

  @Test
  void theReplayOfANightHasOtherIdsThanTheNightItself() {
    String liveId = bed.stops(10).alerts(Thresholds.DEFAULTS).get(0).getId();
    for (Respiration result : bed.results()) {
      result.setOffsetS(1.0);
      result.setReceivedAt(result.getTime().plusSeconds(3600));
    }

    assertThat(raised(Thresholds.DEFAULTS))
        .extracting(Alert::getId)
        .hasSize(1)
        .doesNotContain(liveId);
  }

  @Test
  void anExitEndsNeitherALossNorAStop() {
    assertThat(bed.explains(5, NO_RHYTHM, Cause.BREATHING_NOT_SEEN).isEmpty(5).told())
        .containsExactly("1 SIGNAL_POOR RAISED");
    assertThat(new ScriptedBed().stops(10).isEmpty(600).told())
        .containsExactly("10 BREATHING_STOPPED RAISED");
  }

  @Test
  void anOpenAlertAboutTheSensorDoesNotHideALostPerson() {
    bed.shows(100, POOR_SIGNAL).explains(1, NO_RHYTHM, Cause.BREATHING_NOT_SEEN);

    assertThat(bed.told()).endsWith("101 SIGNAL_POOR SUPERSEDED", "101 SIGNAL_POOR RAISED");
    assertThat(raised(Thresholds.DEFAULTS))
        .extracting(Alert::getPriority)
        .containsExactly(Priority.LOW, Priority.MEDIUM);
  }

  @Test
  void afterThreeAlertsOneAdvisoryStandsInUntilBreathingHasBeenSteady() {
    pausesTenTimes();
    bed.breathes(300, 14);

    assertThat(raised(Thresholds.DEFAULTS)).hasSize(3);
    assertThat(bed.advisories(Thresholds.DEFAULTS))
        .extracting(Advisory::getStatus, Advisory::getPauses, Advisory::getReason)
        .containsExactly(
            tuple(AlertStatus.RAISED, 3, null), tuple(AlertStatus.CLEARED, 10, "RECOVERED"));
    bed.pauses(12);
    assertThat(raised(Thresholds.DEFAULTS)).hasSize(4);
  }

  @Test
  void aClearlyLongerPauseStillRaises() {
    pausesTenTimes();
    bed.pauses(25);
    assertThat(raised(Thresholds.DEFAULTS)).hasSize(3);
    bed.pauses(45);
    assertThat(raised(Thresholds.DEFAULTS)).hasSize(4);
  }

  @Test
  void aPauseOfAMinuteAlwaysRaises() {
    bed.pauses(55).pauses(58).pauses(57).pauses(59).pauses(60).pauses(60);

    assertThat(raised(Thresholds.DEFAULTS)).hasSize(5);
  }

  @Test
  void withGroupingOffEveryPauseRaises() {
    pausesTenTimes();
    Thresholds ungrouped =
        Thresholds.DEFAULTS.with(
            AlertSettings.newBuilder()
                .setDevice(ScriptedBed.NAME)
                .setValidFrom(Instant.EPOCH)
                .setGroupPauses(false)
                .build());

    assertThat(raised(ungrouped)).hasSize(10);
    assertThat(bed.advisories(ungrouped)).isEmpty();
  }
}

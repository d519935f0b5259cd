package io.wisense.job.alerts;

import static io.wisense.testing.Records.NIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.alerts.ScriptedBed;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;
import io.wisense.schemas.State;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The tracker goes on while a board is silent or the job is down, and hears of stays. */
class UnwatchedBedTest extends AlertOperatorFixture {
  @Test
  void silentBedThatSomebodyIsInIsLostAfterFiveMinutesInWhichTheJobRan() throws Exception {
    setClock(60);
    play(bed.breathes(60, 14).shows(1, State.OFFLINE));
    runClock(60, 200);
    restart(Thresholds.DEFAULTS);

    runClock(7200, 7350);
    assertThat(harness.extractOutputValues()).isEmpty();

    runClock(7350, 7400);
    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("360 SIGNAL_POOR RAISED");
    assertThat(harness.extractOutputValues().get(0).getPriority()).isEqualTo(Priority.MEDIUM);
  }

  @Test
  void somebodyIsRememberedThroughAnOutageOfDays() throws Exception {
    setClock(60);
    play(bed.breathes(60, 14));
    restart(Thresholds.DEFAULTS);
    setClock(3 * 86_400);

    List<Alert> alerts = play(bed.silent(Duration.ofDays(3)).seesNobody(45));

    assertThat(alerts).map(Alert::getCause).endsWith("BREATHING_NOT_SEEN");
  }

  @Test
  void staffsWordEndsTheAlarmOfASilentBed() throws Exception {
    setClock(10);
    play(bed.stops(10).shows(1, State.OFFLINE));

    set(20, "\"emptied_at\":\"%s\"".formatted(NIGHT.plusSeconds(20)));
    setClock(20);

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .endsWith("20 BREATHING_STOPPED BED_EMPTY");
  }

  @Test
  void admittedBedWhoseSensorNeverSendsIsReportedUntilItsDischarge() throws Exception {
    setClock(0);
    stay(Long.MAX_VALUE);
    runClock(0, 400);
    stay(NIGHT.plusSeconds(390).toEpochMilli());

    assertThat(ScriptedBed.told(harness.extractOutputValues()))
        .containsExactly("300 SIGNAL_POOR RAISED", "400 SIGNAL_POOR BED_EMPTY");
  }

  @Test
  void aStayHoldsForTheLiveBedAndNotForAFileOfItsName() throws Exception {
    stay(Long.MAX_VALUE);

    replay(new ScriptedBed().seesNobody(200));

    assertThat(ScriptedBed.told(play(bed.seesNobody(200))))
        .containsExactly("120 SIGNAL_POOR RAISED");
  }

  private void stay(long dischargedMs) throws Exception {
    var span = new StaySpan(NIGHT.toEpochMilli(), dischargedMs);
    harness.processElement2(
        SettingsRecord.ofStays(ScriptedBed.NAME, harness.getProcessingTime(), List.of(span)), 0);
  }

  private void runClock(int fromS, int untilS) throws Exception {
    for (long ms = 1000L * fromS; ms <= 1000L * untilS; ms += 100) {
      harness.setProcessingTime(NIGHT.toEpochMilli() + ms);
    }
  }
}

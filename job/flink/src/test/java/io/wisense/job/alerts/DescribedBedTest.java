package io.wisense.job.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.alerts.ScriptedBed;
import io.wisense.alerts.Thresholds;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.ReceiverShare;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A bed that a facility describes, with receivers of other names. */
class DescribedBedTest extends AlertOperatorFixture {
  private static final Assignment ROOM = new Assignment("room", List.of(), false, null, null);
  private static final Assignment NO_BED = new Assignment("", List.of(), true, null, null);

  private int sent;

  @Test
  void aDeadReceiverHasAnAlertOfItsOwnThatOutlastsARestartAndEndsWhenItIsReplaced()
      throws Exception {
    send(bed.breathes(20, 15), "a", "BREATHING", "b", "BREATHING");
    send(bed.breathes(5, 15), "a", "BREATHING", "b", "OFFLINE");
    Alert raised = harness.extractOutputValues().get(0);
    restart(Thresholds.DEFAULTS);
    send(bed.breathes(5, 15), "a", "BREATHING", "c", "WARMING_UP");

    assertThat(raised)
        .extracting(Alert::getDevice, Alert::getBed, Alert::getType)
        .containsExactly("b", "bed-1", AlertType.DEVICE_OFFLINE);
    assertThat(harness.extractOutputValues())
        .extracting(Alert::getId, Alert::getReason)
        .containsExactly(tuple(raised.getId(), "REPLACED"));
  }

  @Test
  void aNewReceiverIsMissedOnlyAfterTimeToStartAndABedsMuteCoversIt() throws Exception {
    send(bed.breathes(19, 15), "a", "BREATHING", "b", "NEVER_SEEN");
    assertThat(harness.extractOutputValues()).isEmpty();

    set(25, "\"muted\":[\"DEVICE_OFFLINE\"]");
    send(bed.breathes(10, 15), "a", "BREATHING", "b", "NEVER_SEEN");

    assertThat(harness.extractOutputValues())
        .extracting(Alert::getCause, Alert::getReason)
        .containsExactly(tuple("NEVER_SEEN", null), tuple("NEVER_SEEN", "MUTED"));
  }

  @Test
  void aStopStaysOpenWhenItsBoardIsReplacedAndTheNewBoardEndsIt() throws Exception {
    send(bed.breathes(20, 15).stops(20), "old", "BREATHING");
    send(bed.shows(10, State.WARMING_UP), "new", "WARMING_UP");
    assertThat(harness.extractOutputValues())
        .extracting(Alert::getType)
        .containsExactly(AlertType.BREATHING_STOPPED);

    send(bed.breathes(10, 15), "new", "BREATHING");

    assertThat(harness.extractOutputValues())
        .extracting(Alert::getReason)
        .containsExactly(null, "RECOVERED");
  }

  @Test
  void anUnassignedBoardRaisesNothingUnlessSomebodyIsAdmittedToIt() throws Exception {
    sendUnassigned(bed.breathes(20, 15).stops(20));
    assertThat(harness.extractOutputValues()).isEmpty();
    assertThat(harness.getSideOutput(AlertOperator.RESULTS))
        .hasSize(40)
        .allMatch(each -> each.getValue().getUnassigned());

    harness.processElement2(
        SettingsRecord.ofStays("bed-1", 0, List.of(new StaySpan(0, Long.MAX_VALUE))), 0);
    sendUnassigned(bed.breathes(20, 15).stops(20));

    assertThat(harness.extractOutputValues())
        .extracting(Alert::getType)
        .containsExactly(AlertType.BREATHING_STOPPED);
  }

  @Test
  void aDeviceThatBecomesAReceiverOfAnotherBedKeepsOnlyAnAlarmAboutItsPerson() throws Exception {
    play(bed.breathes(30, 30).stops(20));

    harness.processElement1(new AlertInput("bed-1", null, null, 0, ROOM, true), 0);

    assertThat(harness.extractOutputValues())
        .filteredOn(alert -> alert.getReason() != null)
        .extracting(Alert::getType, Alert::getReason)
        .containsExactly(tuple(AlertType.RATE_HIGH, "RETIRED"));
  }

  private void sendUnassigned(ScriptedBed script) throws Exception {
    for (; sent < script.results().size(); sent++) {
      harness.processElement1(AlertInput.of(script.results().get(sent), 0, NO_BED), 0);
    }
  }

  private void send(ScriptedBed script, String... namesAndStates) throws Exception {
    for (; sent < script.results().size(); sent++) {
      Respiration result = script.results().get(sent);
      result.setReceivers(
          IntStream.range(0, namesAndStates.length / 2)
              .mapToObj(
                  i -> new ReceiverShare(namesAndStates[2 * i], namesAndStates[2 * i + 1], 0f))
              .toList());
      harness.processElement1(AlertInput.of(result, 0, ROOM), 0);
    }
  }
}

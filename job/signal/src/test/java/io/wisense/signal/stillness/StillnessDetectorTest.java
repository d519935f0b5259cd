package io.wisense.signal.stillness;

import static io.wisense.signal.stillness.ChestSign.FAINT;
import static io.wisense.signal.stillness.ChestSign.FULL;
import static io.wisense.signal.stillness.ChestSign.QUIET;
import static io.wisense.signal.stillness.ChestSign.SHALLOW;
import static io.wisense.signal.stillness.ChestSign.UNCLEAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.Cause;
import io.wisense.signal.occupancy.Movement;
import io.wisense.signal.stillness.StillnessDetector.Observation;
import io.wisense.signal.stillness.StillnessDetector.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StillnessDetectorTest {
  private final StillnessDetector detector = new StillnessDetector();

  private void repeat(int seconds, Observation seen) {
    for (int i = 0; i < seconds; i++) {
      detector.next(seen);
    }
  }

  private void breathes(int seconds) {
    repeat(seconds, new Observation(Movement.NONE, FULL, true, 0, false));
  }

  private void shows(int seconds, ChestSign sign) {
    repeat(seconds, new Observation(Movement.NONE, sign, false, 0, false));
  }

  private void moves(Movement movement) {
    repeat(1, new Observation(movement, UNCLEAR, false, 0, false));
  }

  private void roomIsVacated() {
    repeat(1, new Observation(Movement.NONE, UNCLEAR, false, 0, true));
  }

  @Test
  void aFewSecondsOfARateAreNobodyYet() {
    breathes(5);
    shows(600, UNCLEAR);
    assertThat(detector.phase()).isEqualTo(Phase.NOBODY);
    breathes(6);
    assertThat(detector.phase()).isEqualTo(Phase.BREATHING);
  }

  @Test
  void aVisitorWhoIsNeverSeenToBreatheIsNeverMissed() {
    moves(Movement.TURN);
    moves(Movement.WALK);
    shows(600, UNCLEAR);
    assertThat(detector.phase()).isEqualTo(Phase.NOBODY);
    assertThat(detector.cause()).isEmpty();
  }

  @Test
  void aChestThatGoesQuietAtOnceHasStoppedSuddenly() {
    breathes(20);
    shows(7, QUIET);
    assertThat(detector.stillS()).hasValue(10);
    assertThat(detector.cause()).contains(Cause.SUDDEN);
  }

  @Test
  void aChestThatDwindlesFirstHasFaded() {
    breathes(20);
    shows(10, SHALLOW);
    shows(7, QUIET);
    assertThat(detector.cause()).contains(Cause.FADED);
  }

  @Test
  void aPauseIsToldOnceWhenItEndsAndAShortRestIsNone() {
    breathes(20);
    shows(6, QUIET);
    breathes(1);
    assertThat(detector.endedPauseS()).isEmpty();
    shows(17, QUIET);
    breathes(1);
    assertThat(detector.endedPauseS()).hasValue(20);
    breathes(1);
    assertThat(detector.endedPauseS()).isEmpty();
  }

  @Test
  void stillnessInAWeakSignalIsBelievedOnlyAfterItsProof() {
    breathes(20);
    var weak = new Observation(Movement.NONE, QUIET, false, 18, false);
    repeat(14, weak);
    assertThat(detector.stillS()).isEmpty();
    repeat(1, weak);
    assertThat(detector.stillS()).hasValue(18);
  }

  @Test
  void faintMovementEndsAShortStillnessButNotAStop() {
    breathes(20);
    shows(1, QUIET);
    shows(5, FAINT);
    assertThat(detector.phase()).isEqualTo(Phase.BREATHING);
    shows(10, QUIET);
    shows(30, FAINT);
    assertThat(detector.stillS()).hasValue(43);
  }

  @Test
  void theSmallBreathsAfterASighAreNoStopUnlessTheyLast() {
    breathes(20);
    shows(4, QUIET);
    shows(10, ChestSign.RIPPLING);
    assertThat(detector.stillS()).isEmpty();
    shows(1, ChestSign.RIPPLING);
    assertThat(detector.stillS()).hasValue(18);
  }

  @Test
  void aTwitchDelaysTheBeliefInAStopButKeepsItsCount() {
    breathes(20);
    shows(2, QUIET);
    moves(Movement.TWITCH);
    shows(12, QUIET);
    assertThat(detector.stillS()).isEmpty();
    shows(1, QUIET);
    assertThat(detector.stillS()).hasValue(19);
  }

  @Test
  void aStopOutlastsSecondsWithoutData() {
    breathes(20);
    shows(10, QUIET);
    detector.interrupted();
    shows(10, UNCLEAR);
    assertThat(detector.cause()).contains(Cause.SUDDEN);
  }

  @Test
  void aBreathAfterATurnIsBreathing() {
    breathes(20);
    moves(Movement.TURN);
    assertThat(detector.phase()).isEqualTo(Phase.TURNED);
    shows(1, SHALLOW);
    assertThat(detector.phase()).isEqualTo(Phase.BREATHING);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "TWITCH", "TURN"})
  void somebodyWhoHasNotLeftAndIsNotSeenIsLostUntilTheirNextRate(Movement last) {
    breathes(20);
    moves(last);
    shows(44, UNCLEAR);
    assertThat(detector.cause()).isEmpty();
    shows(2, UNCLEAR);
    assertThat(detector.cause()).contains(Cause.BREATHING_NOT_SEEN);
    shows(600, UNCLEAR);
    assertThat(detector.phase()).isEqualTo(Phase.LOST);
    breathes(1);
    assertThat(detector.phase()).isEqualTo(Phase.BREATHING);
  }

  @Test
  void aWalkEndsInNobodyIfTheRoomIsVacated() {
    breathes(20);
    moves(Movement.WALK);
    shows(50, UNCLEAR);
    assertThat(detector.phase()).isEqualTo(Phase.LEAVING);
    roomIsVacated();
    assertThat(detector.phase()).isEqualTo(Phase.NOBODY);
  }

  @Test
  void aWalkEndsInALossIfTheRoomNeverGoesQuiet() {
    breathes(20);
    moves(Movement.WALK);
    shows(120, UNCLEAR);
    assertThat(detector.cause()).contains(Cause.BREATHING_NOT_SEEN);
  }

  @Test
  void whoeverWalksAfterAStopIsSomebodyElse() {
    breathes(20);
    shows(10, QUIET);
    moves(Movement.WALK);
    assertThat(detector.mayLeave()).isFalse();
    shows(50, UNCLEAR);
    assertThat(detector.cause()).contains(Cause.BREATHING_NOT_SEEN);
  }
}

package io.wisense.alerts;

import static io.wisense.signal.Movement.IN_PLACE;
import static io.wisense.signal.Movement.PASSING;
import static io.wisense.signal.Movement.RISE_AND_WALK;
import static io.wisense.signal.Movement.TURN;
import static io.wisense.signal.Movement.WALK;
import static io.wisense.signal.Movement.WALK_AND_SETTLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.tracker.BedState;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each line of the tracker's table, by the alerts that follow from it. Second 1 is at 03:00. */
class BedTrackerTest {
  private final TrackedBed empty = new TrackedBed();
  private final TrackedBed bed = new TrackedBed().breathes(100);

  @Test
  void aFewSecondsOfARateAreNobodyYet() {
    assertThat(empty.breathes(7).showsNothing(600).state()).isEqualTo(BedState.EMPTY);
    assertThat(empty.breathes(8).state()).isEqualTo(BedState.WATCHED);
    assertThat(empty.told()).isEmpty();
  }

  @Test
  void aVisitorWhoIsNeverSeenToBreatheIsNeverMissedAndLeavesTheRoomEmpty() {
    empty.moves(5, TURN).moves(10, PASSING).showsNothing(44);
    assertThat(empty.last().getOccupancy()).isEqualTo("UNKNOWN");

    assertThat(empty.showsNothing(1).last().getOccupancy()).isEqualTo("ABSENT");
    assertThat(empty.showsNothing(3600).told()).isEmpty();
  }

  @Test
  void motionPausesTheWaitForABreathAndNeverRestartsIt() {
    bed.showsNothing(30).moves(20, TURN).showsNothing(12);

    assertThat(bed.told()).containsExactly("165 BREATHING_NOT_SEEN RAISED");
    assertThat(bed.last().getCause()).isEqualTo("BREATHING_NOT_SEEN");
  }

  @Test
  void hintsOfBreathingCountHalf() {
    assertThat(bed.shows(100, ChestView.FAINT).told())
        .containsExactly("190 BREATHING_NOT_SEEN RAISED");
  }

  @ParameterizedTest
  @EnumSource(names = {"WALK", "RISE_AND_WALK", "WALK_AND_SETTLE"})
  void anExitRaisesNothing(Movement exit) {
    assertThat(bed.moves(10, exit).showsNothing(7200).told()).isEmpty();
    assertThat(bed.last())
        .extracting(Respiration::getBedState, Respiration::getOccupancy)
        .containsExactly("AWAY", "ABSENT");
  }

  @Test
  void aWalkThatBeganWhileTheChestWasStillIsNoExit() {
    assertThat(bed.stops(6).moves(10, WALK).state()).isEqualTo(BedState.WATCHED);
  }

  @Test
  void aWalkLongAfterTheLastBreathIsNoExit() {
    assertThat(bed.showsNothing(30).moves(10, WALK).state()).isEqualTo(BedState.WATCHED);
  }

  @Test
  void theWalkAfterAVisitorsArrivalIsTheirsUnlessSomebodyGetsUp() {
    bed.moves(10, WALK).breathes(120);

    assertThat(bed.copy().moves(10, WALK).state()).isEqualTo(BedState.WATCHED);
    assertThat(bed.copy().moves(10, RISE_AND_WALK).state()).isEqualTo(BedState.AWAY);
    assertThat(bed.moves(10, WALK).breathes(20).moves(10, WALK).state()).isEqualTo(BedState.AWAY);
  }

  @ParameterizedTest
  @EnumSource(names = {"TURN", "WALK_AND_SETTLE"})
  void whoeverLiesDownAfterAnExitIsExpectedToBreathe(Movement back) {
    bed.moves(10, WALK).showsNothing(287).moves(17, back).showsNothing(60);

    assertThat(bed.told()).containsExactly("465 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void neitherAWalkerNorADoorNorTheRestOfAnExitIsAReturn() {
    bed.moves(10, WALK).moves(10, WALK_AND_SETTLE).showsNothing(100);

    bed.moves(10, PASSING).moves(10, WALK).moves(1, IN_PLACE).showsNothing(600);

    assertThat(bed.told()).isEmpty();
  }

  @Test
  void aCarerNeitherClearsAStopNorEmptiesTheRoom() {
    bed.stops(20).shows(5, ChestView.MOVING).stops(6).moves(10, WALK).showsNothing(60);

    bed.moves(20, TURN).moves(10, RISE_AND_WALK).showsNothing(600);

    assertThat(bed.told()).containsExactly("107 BREATHING_STOPPED RAISED");
    assertThat(bed.last().getOccupancy()).isEqualTo("PRESENT");
  }

  @Test
  void theBreathingThatEndsAnAlarmMayBeACarersSoTheirLeavingRaisesItAgain() {
    bed.stops(10).moves(10, TURN).breathes(280).moves(10, RISE_AND_WALK).showsNothing(60);

    assertThat(bed.told())
        .containsExactly(
            "107 BREATHING_STOPPED RAISED",
            "128 BREATHING_STOPPED RECOVERED",
            "455 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void fiveMinutesAfterAnAlarmThePersonMayLeaveAgain() {
    bed.stops(10).breathes(310).moves(10, WALK);

    assertThat(bed.state()).isEqualTo(BedState.AWAY);
  }

  @Test
  void aLostPersonStaysLostThroughWalksAndGivesWayToAStop() {
    bed.showsNothing(45).moves(10, WALK).showsNothing(100).breathes(3).stops(10);

    assertThat(bed.told())
        .containsExactly(
            "145 BREATHING_NOT_SEEN RAISED",
            "268 BREATHING_NOT_SEEN SUPERSEDED",
            "268 BREATHING_STOPPED RAISED");
  }

  @Test
  void anOccupiedBedThatIsOfflineOrBlindForFiveMinutesIsOfMediumPriority() {
    TrackedBed blind = bed.copy().isBlind(400);

    assertThat(bed.isOffline(400).told()).containsExactly("400 BREATHING_NOT_SEEN RAISED");
    assertThat(blind.alerts())
        .extracting(Alert::getPriority, Alert::getReason)
        .containsExactly(
            tuple(Priority.LOW, null),
            tuple(Priority.LOW, "SUPERSEDED"),
            tuple(Priority.MEDIUM, null));
    assertThat(empty.isBlind(3600).isOffline(3600).isAlarming()).isFalse();
  }

  @Test
  void aLinkThatDiesWhileTheChestIsUnseenLetsTheWaitRunOn() {
    assertThat(bed.stops(6).isOffline(60).told()).containsExactly("145 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void anOutageOfTheJobPagesNobodyWhoIsFoundAfterIt() {
    TrackedBed away = bed.copy().set(own -> own.setNotBackS(600)).moves(10, WALK);

    for (TrackedBed each : List.of(bed, away)) {
      each.isNotWatched(Duration.ofHours(3)).showsNothing(30).breathes(60);
      assertThat(each.told()).isEmpty();
    }
  }

  @Test
  void mutingABadLinkDoesNotMuteALostPersonAndTheirOwnMuteOnlyLastsItsTime() {
    bed.mute("SIGNAL_POOR").showsNothing(50).mute("BREATHING_NOT_SEEN").showsNothing(50);

    assertThat(bed.mute().showsNothing(1).told())
        .containsExactly(
            "145 BREATHING_NOT_SEEN RAISED",
            "151 BREATHING_NOT_SEEN MUTED",
            "201 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void mutingNotBackDoesNotMuteACollapseOnTheirReturn() {
    bed.set(own -> own.setNotBackS(60)).moves(10, WALK).showsNothing(87).mute("NOT_BACK");

    assertThat(bed.showsNothing(100).moves(17, TURN).showsNothing(60).told())
        .containsExactly(
            "160 NOT_BACK RAISED", "201 NOT_BACK MUTED", "365 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void theNotBackTimeRunsThroughMovementAndSilence() {
    bed.set(own -> own.setNotBackS(600)).moves(10, WALK).moves(200, PASSING).isOffline(600);

    assertThat(bed.told()).containsExactly("700 NOT_BACK RAISED");
  }

  @Test
  void anAdmittedBedHasHalfAnHourAtNightAndNoLimitByDay() {
    TrackedBed night = new TrackedBed().admit().breathes(100).moves(10, WALK).showsNothing(2000);
    TrackedBed day = new TrackedBed().admit().isNotWatched(Duration.ofHours(17));

    day.breathes(100).moves(10, WALK).showsNothing(7200);

    assertThat(night.told()).containsExactly("1900 NOT_BACK RAISED");
    assertThat(day.told()).containsExactly(19 * 3600 + " NOT_BACK RAISED");
  }

  @Test
  void notBackHoursAloneGiveEveryBedHalfAnHourWithinThem() {
    bed.set(own -> own.setNotBackHours("04:00-05:00")).moves(10, WALK).showsNothing(4000);

    assertThat(bed.told()).containsExactly("3600 NOT_BACK RAISED");
  }

  @Test
  void somebodyWhoCannotGetUpNeverLeavesEvenIfThatIsSaidLate() {
    TrackedBed late = bed.copy().moves(10, WALK).showsNothing(87);

    bed.set(own -> own.setStaysInBed(true)).moves(10, RISE_AND_WALK).showsNothing(60);
    late.set(own -> own.setStaysInBed(true)).showsNothing(60);

    assertThat(bed.told()).containsExactly("155 BREATHING_NOT_SEEN RAISED");
    assertThat(late.told()).containsExactly("246 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void anAdmittedPersonWhoIsNeverFoundIsReportedWhoeverLeftBefore() {
    bed.moves(10, WALK).showsNothing(87).admit().showsNothing(200);

    assertThat(empty.admit().showsNothing(200).told())
        .containsExactly("120 BREATHING_NOT_SEEN RAISED");
    assertThat(bed.told()).containsExactly("320 BREATHING_NOT_SEEN RAISED");
  }

  @Test
  void staffsWordEndsAStopWhichNeitherStillnessNorMakingTheBedRaisesAgain() {
    bed.set(own -> own.setStaysInBed(true)).stops(13).isSaidToBeEmpty().stops(100);

    bed.moves(20, TURN).showsNothing(600);

    assertThat(bed.told())
        .containsExactly("107 BREATHING_STOPPED RAISED", "111 BREATHING_STOPPED BED_EMPTY");
    assertThat(bed.state()).isEqualTo(BedState.EMPTY);
  }

  @Test
  void anAdmittedPersonIsAwayOnStaffsWordAndTheirClockStartsThen() {
    empty.admit().showsNothing(200).isSaidToBeEmpty().showsNothing(2000);

    assertThat(empty.told())
        .containsExactly(
            "120 BREATHING_NOT_SEEN RAISED",
            "201 BREATHING_NOT_SEEN BED_EMPTY",
            "2001 NOT_BACK RAISED");
  }

  @Test
  void staffWhoSayItAreFreeToGo() {
    bed.showsNothing(50).moves(10, WALK).breathes(20).isSaidToBeEmpty().breathes(20);

    assertThat(bed.moves(10, WALK).showsNothing(600).isAlarming()).isFalse();
  }

  @Test
  void aDischargeEndsAnAlarm() {
    bed.admit().stops(13).discharge().showsNothing(3600);

    assertThat(bed.told()).hasSize(2).endsWith("111 BREATHING_STOPPED BED_EMPTY");
  }

  @Test
  void aFanThatPassedForAPersonIsForgottenButAPersonBesideItIsNot() {
    empty.breathes(40).shows(1, ChestView.MACHINE).shows(600, ChestView.HIDDEN);
    bed.shows(1, ChestView.MACHINE).shows(600, ChestView.HIDDEN);

    assertThat(empty.alerts()).isEmpty();
    assertThat(bed.alerts())
        .extracting(Alert::getPriority, Alert::getCause)
        .containsExactly(tuple(Priority.MEDIUM, "INTERFERENCE"));
  }

  @Test
  void raisingALimitIsNoRecovery() {
    bed.breathes(20, 28).set(own -> own.setRateHighBpm(35));

    assertThat(bed.copy().breathes(20, 28).told()).containsExactly("131 RATE_HIGH LIMIT_CHANGED");
    assertThat(bed.copy().breathes(20, 16).told()).containsExactly("131 RATE_HIGH RECOVERED");
    assertThat(bed.stops(10).set(own -> own.setChestStillS(60)).stops(30).isAlarming()).isTrue();
  }
}

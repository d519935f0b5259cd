package io.wisense.signal.occupancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.occupancy.OccupancyTracker.Sign;
import org.junit.jupiter.api.Test;

class OccupancyTrackerTest {
  private final OccupancyTracker room = new OccupancyTracker();
  private final MotionRun motion = new MotionRun();
  private boolean mayLeave = true;

  private Occupancy moves(int seconds) {
    for (int i = 0; i < seconds; i++) {
      room.next(motion.next(true), Sign.QUIET, mayLeave);
    }
    return room.occupancy();
  }

  private Occupancy shows(int seconds, Sign sign) {
    for (int i = 0; i < seconds; i++) {
      room.next(motion.next(false), sign, mayLeave);
    }
    return room.occupancy();
  }

  @Test
  void quietAloneIsNeverAnEmptyRoom() {
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
    assertThat(shows(1, Sign.BREATHING)).isEqualTo(Occupancy.PRESENT);
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
  }

  @Test
  void aWalkAndThenQuietIsAnExitWithinAMinuteAndATurnIsNone() {
    assertThat(moves(6)).isEqualTo(Occupancy.PRESENT);
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
    moves(8);
    assertThat(shows(30, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
    assertThat(shows(25, Sign.QUIET)).isEqualTo(Occupancy.ABSENT);
  }

  @Test
  void aWalkerMayHaltForAMoment() {
    moves(4);
    shows(2, Sign.QUIET);
    moves(3);
    assertThat(shows(55, Sign.QUIET)).isEqualTo(Occupancy.ABSENT);
  }

  @Test
  void oneBreathAfterAWalkMeansThatNobodyLeft() {
    moves(10);
    shows(1, Sign.BREATHING);
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
  }

  @Test
  void aHintOfBreathingHoldsTheVerdictBack() {
    moves(10);
    assertThat(shows(600, Sign.HINT)).isEqualTo(Occupancy.UNKNOWN);
    assertThat(shows(10, Sign.QUIET)).isEqualTo(Occupancy.ABSENT);
  }

  @Test
  void secondsWithoutDataAreNoQuietAndAnybodyMayHaveComeInThem() {
    moves(10);
    assertThat(shows(600, Sign.NO_DATA)).isEqualTo(Occupancy.UNKNOWN);
    assertThat(shows(55, Sign.QUIET)).isEqualTo(Occupancy.ABSENT);
    room.interrupted();
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
  }

  @Test
  void aRoomWithAStoppedChestIsNeverEmpty() {
    mayLeave = false;
    moves(10);
    assertThat(shows(600, Sign.QUIET)).isEqualTo(Occupancy.UNKNOWN);
  }

  @Test
  void aRoommateWhoStaysKeepsTheRoomPresentThoughTheSleeperHasLeft() {
    moves(10);
    assertThat(shows(60, Sign.OTHER_BREATHING)).isEqualTo(Occupancy.PRESENT);
    assertThat(room.hasSeenExit()).isTrue();
  }
}

package io.wisense.tracker;

import io.wisense.Internal;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;

/**
 * The reasons to take a walk for somebody else's, and not for the person's exit.
 *
 * @param quietS seconds of a quiet chest since it last moved, or the body did
 * @param guestS for how much longer somebody who has walked in may still be there
 * @param alarmS for how much longer the breathing that ended an alarm may be a carer's
 */
@Internal
public record ExitGuard(int quietS, int guestS, int alarmS) {
  static final ExitGuard NONE = new ExitGuard(0, 0, 0);

  /** Most visits to a bedside are over within five minutes. */
  private static final int AFTER_ALARM_S = 300;

  private static final int GUEST_S = 2 * AFTER_ALARM_S;

  /** Patients who breathe unevenly are quiet for a second or two now and then. */
  private static final int STILL_S = 3;

  /** A near chest is found again in half this time. */
  private static final int LONG_UNSEEN_S = 25;

  /** If no breath is found in this time after a walk, nobody has stayed. */
  private static final int NOBODY_STAYED_S = 60;

  /** Whoever gets up before they walk is no visitor. */
  boolean letsPass(Movement movement, Clocks clocks) {
    boolean mayBeAnother = quietS >= STILL_S || guestS > 0 || clocks.unseenS() >= LONG_UNSEEN_S;
    return movement.mayBeExit()
        && alarmS == 0
        && (movement == Movement.RISE_AND_WALK || !mayBeAnother);
  }

  ExitGuard after(Evidence seen, BedState state, Clocks clocks) {
    boolean moved =
        seen.isBreath() || seen.chest() == ChestView.MOVING || seen.movement() == Movement.TURN;
    int passedS = seen.movement() == Movement.UNDER_WAY ? 0 : 1;
    return new ExitGuard(
        moved ? 0 : quietS + (seen.chest() == ChestView.QUIET ? 1 : 0),
        guestAfter(seen.movement(), state, clocks),
        state.isAlarm() ? AFTER_ALARM_S : Math.max(0, alarmS - passedS));
  }

  private int guestAfter(Movement movement, BedState state, Clocks clocks) {
    boolean nobodyThere = state == BedState.EMPTY || state == BedState.AWAY;
    if (movement.mayBeExit()) {
      return nobodyThere || guestS > 0 || movement == Movement.RISE_AND_WALK ? 0 : GUEST_S;
    }
    return nobodyThere && clocks.unseenS() >= NOBODY_STAYED_S ? 0 : Math.max(0, guestS - 1);
  }
}

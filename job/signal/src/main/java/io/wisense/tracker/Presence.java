package io.wisense.tracker;

import io.wisense.Internal;
import io.wisense.signal.Movement;

/**
 * Signs of anybody in the room, be it the person or not. No alert depends on them.
 *
 * @param presentS for how much longer the last sign counts
 * @param quietS seconds without one since somebody walked, or {@link #NO_WALK}
 * @param movingS for how long a movement has been under way
 */
@Internal
public record Presence(int presentS, int quietS, int movingS) {
  private static final int NO_WALK = -1;

  /** Most far chests are found within 40 s, and an empty room must be known within 60. */
  private static final int QUIET_S = 45;

  /** The time that it takes to find breathing again. */
  private static final int AFTER_SIGN_S = 15;

  /** A second person is lost for longer at times. */
  private static final int AFTER_OTHER_S = 90;

  /** A hint of breathing holds the verdict back until it has been gone for this long. */
  private static final int AFTER_HINT_S = 8;

  /** A router that changes its antenna, or a door, disturbs one frame or two. */
  private static final int BODY_S = 3;

  static final Presence UNKNOWN = new Presence(0, NO_WALK, 0);
  static final Presence JUST_LEFT = new Presence(0, 0, 0);
  static final Presence NOBODY = new Presence(0, QUIET_S, 0);

  Occupancy occupancy() {
    if (presentS > 0) {
      return Occupancy.PRESENT;
    }
    return quietS == QUIET_S ? Occupancy.ABSENT : Occupancy.UNKNOWN;
  }

  /** Somebody may have come in while the link was away. */
  Presence interrupted() {
    return new Presence(presentS, NO_WALK, 0);
  }

  Presence after(Evidence seen) {
    int moving = seen.movement() == Movement.UNDER_WAY ? Math.min(movingS + 1, BODY_S) : 0;
    boolean sign = seen.isBreath() || moving == BODY_S || (moving > 0 && presentS > 0);
    int heldS = seen.otherBreathes() ? AFTER_OTHER_S : sign ? AFTER_SIGN_S : 0;
    return new Presence(Math.max(heldS, presentS - 1), quietAfter(seen), moving);
  }

  private int quietAfter(Evidence seen) {
    if (seen.movement().isWalk()) {
      return 0;
    }
    if (quietS == NO_WALK || seen.movement() == Movement.TURN || seen.otherBreathes()) {
      return NO_WALK;
    }
    if (seen.isBreath()) {
      return 0;
    }
    if (quietS == QUIET_S || seen.link() == Evidence.Link.BLIND) {
      return quietS;
    }
    return switch (seen.chest()) {
      // Whoever has walked in may lie just where the machine is.
      case HIDDEN, MACHINE -> NO_WALK;
      case FAINT -> Math.min(quietS + 1, QUIET_S - AFTER_HINT_S);
      default -> seen.movement() == Movement.UNDER_WAY ? quietS : quietS + 1;
    };
  }
}

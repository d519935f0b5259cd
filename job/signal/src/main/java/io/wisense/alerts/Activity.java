package io.wisense.alerts;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;

/**
 * What the room has shown since the last rate.
 *
 * @param moved whether there has been sustained gross motion since then
 * @param rateLessS seconds since then in which the sensor worked
 */
public record Activity(Streak motion, boolean moved, int rateLessS) {
  static final Activity NONE = new Activity(Streak.NONE, false, 0);

  private static final int SUSTAINED_MOTION_S = 5;
  private static final int GONE_AFTER_S = 120;

  /** Twitches that are further apart than this do not add up. */
  private static final int LONGEST_REST_S = 1;

  Activity after(Respiration result) {
    return switch (result.getState()) {
      case BREATHING -> NONE;
      case POOR_SIGNAL, OFFLINE -> new Activity(Streak.NONE, moved, rateLessS);
      case MOTION, NO_RHYTHM, WARMING_UP -> {
        boolean moving = result.getState() == State.MOTION;
        boolean rested = motion.lapseS() >= LONGEST_REST_S;
        Streak next = motion.next(moving, rested, result.getTime().toEpochMilli());
        yield new Activity(
            next,
            moved || next.seconds() >= SUSTAINED_MOTION_S,
            Math.min(GONE_AFTER_S, rateLessS + 1));
      }
    };
  }

  /** Someone moved about and no rate has come since, as when a person leaves the room. */
  boolean seemsGone() {
    return moved && rateLessS >= GONE_AFTER_S;
  }
}

package io.wisense.staff;

import io.wisense.Internal;
import io.wisense.schemas.care.StaffAction;
import java.time.Instant;
import java.util.UUID;

/** The values of a staff action's {@code kind}. */
@Internal
public enum ActionKind {
  ACKNOWLEDGE,
  MUTE,
  UNMUTE,
  NOTE,
  ADMIT,
  DISCHARGE,
  ASSIGN,
  ERASE,
  BED_EMPTY,
  STAYS_IN_BED,
  GETS_UP,
  DRILL,
  MOVE,
  CORRECT,
  LIMITS,
  WITHDRAW_NOTE,
  VERDICT;

  /** Starts the record of an action of this kind, with a new id. */
  public StaffAction.Builder by(String user, String device, Instant time) {
    return StaffAction.newBuilder()
        .setId(UUID.randomUUID().toString())
        .setKind(name())
        .setUser(user)
        .setDevice(device)
        .setTime(time);
  }

  public boolean is(StaffAction action) {
    return name().equals(action.getKind());
  }
}

package io.wisense.signal;

import io.wisense.Internal;

/**
 * What a body has done in the room. All but the first two are told once, when a movement has been
 * over for three seconds. The names are the values of a result's {@code movement}.
 */
@Internal
public enum Movement {
  NONE,
  /** A body moves in this second. */
  UNDER_WAY,
  /** It was brief, or has left the room as it was. */
  IN_PLACE,
  /** It was no walk, or ended in a long, slow movement, and a body now lies differently. */
  TURN,
  /** A walk, after which the room is as it was. */
  PASSING,
  /** A walk, after which the room has changed. */
  WALK,
  /** The same, after a slow start such as getting up. */
  RISE_AND_WALK,
  /** The same, with a short, slow end. That may be a door, or somebody who lies down. */
  WALK_AND_SETTLE;

  /** True if somebody may have come or gone. */
  public boolean mayBeExit() {
    return this == WALK || this == RISE_AND_WALK || this == WALK_AND_SETTLE;
  }

  public boolean isWalk() {
    return this == PASSING || mayBeExit();
  }
}

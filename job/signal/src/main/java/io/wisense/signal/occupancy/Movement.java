package io.wisense.signal.occupancy;

import io.wisense.Internal;

/** How long a run of gross motion has gone on, which is all that tells its kinds apart. */
@Internal
public enum Movement {
  /** This second has no gross motion. */
  NONE,
  /** Up to 1 s, which leaves the body where it was. */
  TWITCH,
  /** 2 to 5 s, after which the chest may lie elsewhere. */
  TURN,
  /** 8 s or more: somebody may have come or gone. */
  WALK
}

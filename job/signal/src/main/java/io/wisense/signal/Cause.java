package io.wisense.signal;

import io.wisense.Internal;

/** Why a result has no rate, or a doubtful one. The names are the values of its {@code cause}. */
@Internal
public enum Cause {
  /** The chest is still, and stopped from one breath to the next. */
  SUDDEN,
  /** The chest is still, after its breaths had dwindled. */
  FADED,
  /** Somebody breathed, has not left, and is no longer seen to breathe. */
  BREATHING_NOT_SEEN,
  /** Somebody seemed to leave, and has not been seen to breathe for too long. */
  NOT_BACK,
  /** The packets are too few to follow a breath, or to rule movement out. */
  TOO_FEW_PACKETS,
  /** Movement that never ends hides the room, or a machine hides the person. */
  INTERFERENCE,
  /** Two people are about as strong, so the rate may be the other one's. */
  TWO_PEOPLE,

  /** The breathing that is seen may be that of somebody in another bed. */
  NEIGHBOUR
}

package io.wisense.signal;

import io.wisense.Internal;

/** What an installer says of a room. The names are the values of a batch's {@code notice}. */
@Internal
public enum RoomNotice {
  NONE,
  /** Nobody is in the room now, so whatever moves in it is a machine. */
  EMPTY_ROOM,
  /** What was taken for a machine may be a person after all. */
  FORGET_MACHINES
}

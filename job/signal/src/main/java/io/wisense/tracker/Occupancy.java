package io.wisense.tracker;

import io.wisense.Internal;

/** Whether anybody is in the room. The names are the values of a result's {@code occupancy}. */
@Internal
public enum Occupancy {
  PRESENT,
  ABSENT,
  UNKNOWN
}

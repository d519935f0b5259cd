package io.wisense.tracker;

import io.wisense.Internal;

/** What has become of the person in a bed. The names are the values of {@code bed_state}. */
@Internal
public enum BedState {
  /** Nobody has been seen to breathe there. */
  EMPTY,
  /** Somebody has, and is taken to be there still. */
  WATCHED,
  /** They seem to have left, or staff have said so. */
  AWAY,
  /** Somebody should be breathing there, and is not seen to. */
  UNSEEN,
  /** Their chest was proven still. */
  STOPPED;

  /** True for the states that only breathing or staff can end. */
  public boolean isAlarm() {
    return this == UNSEEN || this == STOPPED;
  }
}

package io.wisense.tracker;

import io.wisense.Internal;

/**
 * Staff's last word that the bed is empty.
 *
 * @param stands true until somebody is seen to breathe there
 */
@Internal
public record StaffWord(long saidMs, boolean stands) {
  static final StaffWord NONE = new StaffWord(Care.NEVER, false);

  StaffWord outdated() {
    return stands ? new StaffWord(saidMs, false) : this;
  }
}

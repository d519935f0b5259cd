package io.wisense.tracker;

import io.wisense.Internal;

/**
 * What holds for a bed in one second, apart from what its sensor shows. All times are on one clock.
 *
 * @param stopAfterS how long a chest must be still to have stopped
 * @param notBackS how long after their last breath somebody may be away; 0 for no limit just now
 * @param notBackIsMuted whether that alert is switched off
 * @param admittedMs the start of the present stay, or {@link #NEVER}
 * @param emptiedMs when staff last said that the bed is empty, or ended a stay, or {@link #NEVER}
 */
@Internal
public record Care(
    long nowMs,
    double stopAfterS,
    boolean staysInBed,
    int notBackS,
    boolean notBackIsMuted,
    long admittedMs,
    long emptiedMs) {
  /** Earlier than any time, and still safe to subtract from one. */
  public static final long NEVER = Long.MIN_VALUE / 4;

  boolean isAdmitted() {
    return admittedMs != NEVER;
  }
}

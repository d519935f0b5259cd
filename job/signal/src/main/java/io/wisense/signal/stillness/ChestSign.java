package io.wisense.signal.stillness;

import io.wisense.Internal;

/** What the last four seconds of the waveform say about the chest. */
@Internal
public enum ChestSign {
  /** It moves about as much as it usually does. */
  FULL,
  /** It moves less, but plainly. */
  SHALLOW,
  /** Between moving and still. */
  FAINT,
  /** It moves by less than a fifth of a breath, but by more than a heartbeat or noise does. */
  RIPPLING,
  /** It moves by less than a seventh of a breath, or no more than noise does. */
  QUIET,
  /** There is no waveform, its usual depth is unknown, or that is too close to the noise. */
  UNCLEAR;

  public boolean isMoving() {
    return this == FULL || this == SHALLOW;
  }

  boolean isStill() {
    return this == QUIET || this == RIPPLING;
  }
}

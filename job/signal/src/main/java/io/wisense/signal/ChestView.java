package io.wisense.signal;

import io.wisense.Internal;

/** What one second shows of a chest. The names are the values of a result's {@code chest}. */
@Internal
public enum ChestView {
  /** It has a rate that rests on the last seconds. */
  BREATHING,
  /** It has no such rate, but moves where it last had one. */
  MOVING,
  /** It is in view and at rest, whether or not that is proven yet. */
  QUIET,
  /** Too little for a rate, and too much for an empty room. */
  FAINT,
  /** Nothing is seen. */
  UNCLEAR,
  /** Nothing is seen, and a machine or endless movement may be why. */
  HIDDEN,
  /** A machine has just been recognised, which may have passed for a chest until now. */
  MACHINE,
  /** What is seen is the sleeper of another bed, who may have passed for this one's until now. */
  BORROWED,
  /** An installer says that there is none. */
  NONE
}

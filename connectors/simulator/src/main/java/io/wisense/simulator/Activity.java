package io.wisense.simulator;

import java.util.Locale;

/** What the person in a simulated room is doing. */
public enum Activity {
  /** Nobody is there. */
  EMPTY,
  /** Lying still and breathing. */
  BREATHING,
  /** Lying still with the chest at rest. */
  PAUSE,
  /** Moving a limb while breathing on, which leaves the chest where it is. */
  FIDGETING,
  /** Turning over in bed, which leaves the body somewhere else. */
  TURNING,
  /** Walking about. */
  WALKING,
  /** Vigorous exercise on the spot, repeating like fast breathing. */
  EXERCISE;

  /** The name in scripts and truth files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isLying() {
    return this == BREATHING || this == PAUSE || this == FIDGETING;
  }

  boolean hasRate() {
    return this == BREATHING || this == EXERCISE;
  }
}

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

  boolean hasRate() {
    return this == BREATHING || this == EXERCISE;
  }
}

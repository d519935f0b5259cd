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
  EXERCISE,
  /** Lying still and breathing a third as deeply. */
  SHALLOW,
  /** Lying still and breathing ever less deeply, down to nothing. */
  FADING,
  /**
   * Breathing that swells from nothing and dies away again. With pauses, it is periodic breathing.
   */
  WAXING,
  /** Moving a limb while the chest is at rest. */
  TWITCHING;

  /** The name in scripts and truth files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isLying() {
    return isBreathing() || this == PAUSE || this == TWITCHING;
  }

  boolean isBreathing() {
    return this == FIDGETING || (hasRate() && this != EXERCISE);
  }

  boolean hasRate() {
    return switch (this) {
      case BREATHING, SHALLOW, FADING, WAXING, EXERCISE -> true;
      default -> false;
    };
  }
}

package io.wisense.simulator;

import io.wisense.Internal;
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
  TWITCHING,
  /**
   * Turning over, or getting in or out of bed, at a resident's pace. Afterwards the chest is
   * elsewhere, and up to 12 dB weaker.
   */
  SHIFTING,
  /** Walking at a resident's pace. */
  STROLLING;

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

  /** True if an episode of it needs a rate. */
  @Internal
  public boolean hasRate() {
    return switch (this) {
      case BREATHING, SHALLOW, FADING, WAXING, EXERCISE -> true;
      default -> false;
    };
  }
}

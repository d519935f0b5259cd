package io.wisense.signal;

import io.wisense.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What GASS last saw in the breathing band. Powers are measured against the fast noise.
 *
 * @param strength the power in the strongest direction
 * @param floor the power in the fourth strongest, which only noise, drift and fidgeting fill
 * @param spanS the seconds that were looked at
 * @param sleeper true if the strongest direction is the followed person's chest
 * @param crowded true if a second person is about as strong
 * @param vibrating true if a machine shakes the channel; see {@link Vibration}
 * @param cancelling true if a machine's slow movement is cancelled, and with it anybody in its
 *     place
 * @param unmasked true in the second in which such a movement is first told from a chest
 * @param stranger true if the breathing in view has taken the place of the sleeper's
 * @param lines what a scan of several directions has found; null if the waveform holds it all
 */
@Internal
public record ChestSighting(
    double strength,
    double floor,
    int spanS,
    boolean sleeper,
    boolean crowded,
    boolean vibrating,
    boolean cancelling,
    boolean unmasked,
    boolean stranger,
    @Nullable RateEvidence lines) {
  /** Before any look. */
  public static final ChestSighting NONE = new ChestSighting(0, 1, 0, false, false);

  /** Real empty rooms reach a clarity of 10; far chests have 5 to 15. */
  public static final double CLEAR = 12;

  /** A near chest has a clarity of 50 to 300, and no drift comes close. */
  public static final double UNMISTAKABLE = 40;

  /** Real empty rooms reach a strength of 20, and real people near a link have 60 to 4,000. */
  private static final double LIVELY_STRENGTH = 70;

  /** Drift that is as strong fills all directions, with a clarity below 4. */
  private static final double LIVELY_CLARITY = 5;

  /** Simulated rooms have a floor of 1.5, real still ones up to 2.5, and fidgeting 10 or more. */
  public static final double CALM_FLOOR = 4;

  /** A sighting in a room without machines. */
  public ChestSighting(double strength, double floor, int spanS, boolean sleeper, boolean crowded) {
    this(strength, floor, spanS, sleeper, crowded, false, false, false, false, null);
  }

  /** The same sighting among these machines. */
  public ChestSighting among(
      Vibration vibration,
      boolean cancelled,
      boolean found,
      boolean strange,
      @Nullable RateEvidence scanned) {
    return new ChestSighting(
        strength,
        floor,
        spanS,
        sleeper,
        crowded,
        vibration.isPresent(),
        cancelled,
        found,
        strange,
        scanned);
  }

  /** True if the waveform may hold nothing but what is left of a machine. */
  public boolean mayBeMachine() {
    return cancelling && !sleeper;
  }

  /** True if no more than three directions move. */
  public boolean isCalm() {
    return floor < CALM_FLOOR;
  }

  /** How far the sleeper's chest stands out; 0 if it was not seen. */
  public double clarity() {
    return sleeper ? strength / floor : 0;
  }

  /** True if far more moves than in any empty room, so that the question is only at what rate. */
  public boolean isLively() {
    return strength >= LIVELY_STRENGTH && strength >= LIVELY_CLARITY * floor;
  }
}

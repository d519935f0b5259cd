package io.wisense.tracker;

import io.wisense.Internal;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import io.wisense.signal.stillness.StillnessProof;
import io.wisense.tracker.Evidence.Link;

/**
 * How long it has been since the person was seen to breathe. The counts are of seconds that the
 * tracker has been given, so an outage of the job adds nothing to them.
 *
 * @param lastBreathMs that time, or when staff or an admission last accounted for the person
 * @param breathingS recent seconds of breathing, while the bed is not {@code WATCHED}
 * @param knownS all seconds of breathing since the bed was {@code EMPTY}
 * @param unseenS seconds without a breath in which one could have been seen
 * @param lostS seconds without a breath, whatever hid it
 */
@Internal
public record Clocks(long lastBreathMs, double breathingS, int knownS, double unseenS, int lostS) {
  /** Longer than a gasp, and than a false line in a real empty room. */
  private static final int BREATHING_S = 7;

  /** Seconds of breathing add up across gaps, unless these are four times as long. */
  private static final double LAPSE_COST = 0.25;

  /** From here on the chest was not just missed for a moment. */
  private static final int OUT_OF_SIGHT_S = 3;

  /** A weak chest gives hints for some time before it gives a rate. An empty room hardly does. */
  private static final double FAINT_SHARE = 0.5;

  static Clocks since(long timeMs) {
    return new Clocks(timeMs, 0, 0, 0, 0);
  }

  /** Results are a second apart, so it takes eight of them to span 7 s. */
  boolean showsBreathing() {
    return breathingS > BREATHING_S;
  }

  Clocks after(Evidence seen, BedState state, Care care) {
    if (state == BedState.WATCHED && seen.isBreath()) {
      return new Clocks(care.nowMs(), 0, knownS + 1, 0, 0);
    }
    boolean expected = state != BedState.EMPTY || care.isAdmitted();
    return new Clocks(
        lastBreathMs,
        breathingAfter(seen, state),
        knownS,
        expected ? unseenAfter(seen) : 0,
        expected ? lostS + (seen.link() == Link.RATES_ONLY ? 0 : 1) : 0);
  }

  /** The counts begin again in a new state. Only breathing moves the time of the last breath. */
  Clocks restarted(long nowMs) {
    return new Clocks(showsBreathing() ? nowMs : lastBreathMs, 0, knownS, 0, 0);
  }

  private double breathingAfter(Evidence seen, BedState state) {
    if (state == BedState.WATCHED || seen.stillS() >= StillnessProof.PAUSE_S) {
      return 0;
    }
    // Breaths between apneas may be too few for a rate.
    boolean breathes =
        state == BedState.STOPPED
            ? seen.chest() == ChestView.MOVING || (seen.isBreath() && seen.plain())
            : seen.isBreath();
    return breathes ? breathingS + 1 : Math.max(0, breathingS - LAPSE_COST);
  }

  private double unseenAfter(Evidence seen) {
    if (seen.stillS() > 0) {
      // Stillness has a limit of its own.
      return Math.max(unseenS, OUT_OF_SIGHT_S);
    }
    boolean counts =
        switch (seen.link()) {
          case WORKING -> seen.movement() != Movement.UNDER_WAY;
          case RATES_ONLY -> false;
          case BLIND -> unseenS >= OUT_OF_SIGHT_S;
        };
    return counts ? unseenS + (seen.chest() == ChestView.FAINT ? FAINT_SHARE : 1) : unseenS;
  }
}

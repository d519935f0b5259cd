package io.wisense.signal;

import io.wisense.Internal;
import java.util.List;

/**
 * A machine that shakes the channel steadily, as a fan's blades do.
 *
 * @param directions where in the channel: two of length 1 and at right angles, or none
 * @param sweeps true if it swells and ebbs as an oscillating fan does, so that it also moves slowly
 */
@Internal
public record Vibration(List<double[]> directions, boolean sweeps) {
  /** A room without such a machine. */
  public static final Vibration NONE = new Vibration(List.of(), false);

  /** A fan takes 5 to 20 s for a sweep. */
  public static final double SLOWEST_SWEEP_HZ = 0.05;

  public static final double FASTEST_SWEEP_HZ = 0.2;

  public boolean isPresent() {
    return !directions.isEmpty();
  }
}

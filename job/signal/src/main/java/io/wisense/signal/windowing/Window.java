package io.wisense.signal.windowing;

import io.wisense.signal.Gaps;
import io.wisense.signal.Vibration;
import io.wisense.signal.math.ComplexRows;

/**
 * The newest still samples of a device, a row per subcarrier.
 *
 * @param stillS seconds since this run of still frames began, which may be more than it holds
 */
public record Window(ComplexRows rows, long stillS, Gaps gaps, Vibration vibration) {
  /** A window in which no machine has been found. */
  public Window(ComplexRows rows, long stillS, Gaps gaps) {
    this(rows, stillS, gaps, Vibration.NONE);
  }
}

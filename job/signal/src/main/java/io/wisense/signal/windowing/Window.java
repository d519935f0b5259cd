package io.wisense.signal.windowing;

import io.wisense.signal.Gaps;
import io.wisense.signal.math.ComplexRows;

/**
 * The newest still samples of a device, a row per subcarrier.
 *
 * @param stillS seconds since this run of still frames began, which may be more than it holds
 */
public record Window(ComplexRows rows, long stillS, Gaps gaps) {}

package io.wisense.tracker;

import io.wisense.Internal;
import io.wisense.signal.Sampling;

/**
 * When the room was last seen. Somebody may have come back while it was not, so after a long gap
 * there is time to find them before they count as overdue.
 *
 * @param graceUntilMs 0 unless that time has been given since they were last watched. It is given
 *     once, or a link that keeps failing would put the alert off for ever
 */
@Internal
public record Outage(long seenMs, long graceUntilMs) {
  static final Outage NONE = new Outage(Care.NEVER, 0);

  /** Most far chests are found within 40 s, and must then breathe for 7. */
  private static final long GRACE_MS = 60_000;

  /** True if anybody may have come or gone unseen before this time. */
  boolean hides(long nowMs) {
    return Math.abs(nowMs - seenMs) > Sampling.MAX_UNSEEN_S * 1000L;
  }

  Outage after(Evidence seen, BedState state, long nowMs) {
    if (seen.link() == Evidence.Link.BLIND) {
      return this;
    }
    if (graceUntilMs == 0 && nowMs - seenMs > GRACE_MS) {
      return new Outage(nowMs, nowMs + GRACE_MS);
    }
    return new Outage(nowMs, state == BedState.WATCHED && seen.isBreath() ? 0 : graceUntilMs);
  }
}

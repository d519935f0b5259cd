package io.wisense.alerts;

import io.wisense.Internal;
import io.wisense.signal.Cause;
import io.wisense.tracker.Care;
import java.time.Instant;

/**
 * What staff have said of a bed. Its times are on Kafka's clock.
 *
 * @param admittedMs the start of the present stay, or {@link Care#NEVER}
 * @param emptiedMs when they last said that it is empty, or ended a stay, or {@link Care#NEVER}
 * @param clockAheadS how far the times of the bed's results are ahead of that clock
 */
@Internal
public record Occupant(long admittedMs, long emptiedMs, int clockAheadS) {
  /** A bed of which they have said nothing, or a file. */
  public static final Occupant UNKNOWN = new Occupant(Care.NEVER, Care.NEVER, 0);

  public boolean isAdmitted() {
    return admittedMs != Care.NEVER;
  }

  Care careAt(Instant resultTime, Thresholds limits, double stopAfterS) {
    Instant now = resultTime.minusSeconds(clockAheadS);
    return new Care(
        now.toEpochMilli(),
        stopAfterS,
        limits.exits().staysInBed(),
        limits.exits().notBackS(now, isAdmitted()),
        limits.muted().contains(Cause.NOT_BACK.name()),
        admittedMs,
        emptiedMs);
  }
}

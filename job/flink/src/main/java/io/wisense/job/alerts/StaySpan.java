package io.wisense.job.alerts;

import io.wisense.Internal;
import io.wisense.schemas.care.Stay;

/**
 * When somebody had a bed. The job keeps nothing else of a stay.
 *
 * @param dischargedMs {@link Long#MAX_VALUE} while it lasts
 */
@Internal
public record StaySpan(long admittedMs, long dischargedMs) {
  static StaySpan of(Stay stay) {
    return new StaySpan(
        stay.getAdmitted().toEpochMilli(),
        stay.getDischarged() == null ? Long.MAX_VALUE : stay.getDischarged().toEpochMilli());
  }
}

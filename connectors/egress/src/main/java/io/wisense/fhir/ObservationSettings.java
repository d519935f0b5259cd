package io.wisense.fhir;

import io.wisense.Internal;

/**
 * What one Observation stands for.
 *
 * @param intervalMin its length in minutes
 * @param minCoveragePercent the share of the interval's seconds that must have a rate
 */
@Internal
public record ObservationSettings(int intervalMin, int minCoveragePercent) {
  /** A choice: 96 entries a day show a night's course, and do not bury a chart. */
  public static final int DEFAULT_INTERVAL_MIN = 15;

  /** Below half, the median would tell of a minority of the time that it is given for. */
  public static final int DEFAULT_MIN_COVERAGE_PERCENT = 50;

  private static final int HOUR_MIN = 60;

  /** Throws an {@link IllegalArgumentException} for values that make no sense. */
  public ObservationSettings {
    if (intervalMin < 1 || HOUR_MIN % intervalMin != 0) {
      throw new IllegalArgumentException(
          "the interval must divide an hour, as 1, 5, 15 and 60 minutes do");
    }
    if (minCoveragePercent < 1 || minCoveragePercent > 100) {
      throw new IllegalArgumentException("the least coverage must be from 1 to 100 percent");
    }
  }
}

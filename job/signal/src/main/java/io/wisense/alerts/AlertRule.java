package io.wisense.alerts;

import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import org.jspecify.annotations.Nullable;

/**
 * One type of alert under a device's thresholds.
 *
 * @param holdS how long the condition must be present to raise it
 * @param releaseS how long the condition must be absent to clear it
 */
record AlertRule(AlertType type, Priority priority, int holdS, int releaseS, Thresholds limits) {
  private static final double MIN_CONFIDENCE = 0.15;

  /** Confidence is the chance of being within 1 bpm. Irregular breathing stays below this. */
  private static final double SURE_CONFIDENCE = 0.5;

  /** How far from a limit a rate that is not sure must be to count. */
  private static final int DOUBT_BPM = 2;

  /** After this long a rate describes the window's past, not the person. */
  private static final double RATE_OUTDATED_AFTER_STILL_S = 5;

  static AlertRule of(AlertType type, Thresholds limits) {
    return switch (type) {
      case RATE_HIGH, RATE_LOW ->
          new AlertRule(type, Priority.MEDIUM, limits.rateHoldS(), 10, limits);
      // The hold is in chest_still_s itself. The release outlasts a single gasp.
      case BREATHING_STOPPED -> new AlertRule(type, Priority.HIGH, 0, 7, limits);
      case SIGNAL_POOR -> new AlertRule(type, Priority.LOW, limits.signalPoorHoldS(), 15, limits);
      // The hold is the silence that the job waits for before it reports OFFLINE.
      case DEVICE_OFFLINE -> new AlertRule(type, Priority.LOW, 0, 5, limits);
    };
  }

  /** The result's rate, if it is sure and fresh enough to act on. */
  private static @Nullable Double rateBpm(Respiration result, double leastConfidence) {
    Double confidence = result.getConfidence();
    Double stillS = result.getChestStillS();
    boolean doubtful = confidence != null && confidence < leastConfidence;
    boolean outdated = stillS != null && stillS >= RATE_OUTDATED_AFTER_STILL_S;
    return doubtful || outdated ? null : result.getRateBpm();
  }

  private static boolean hasSureRate(Respiration result) {
    return rateBpm(result, SURE_CONFIDENCE) != null;
  }

  /** {@code stopAfterS} is how long a still chest takes to count just now. */
  RuleEvidence weigh(Respiration result, double stopAfterS) {
    return switch (type) {
      case RATE_HIGH, RATE_LOW -> weighRate(result);
      case BREATHING_STOPPED -> weighChest(result, stopAfterS);
      case SIGNAL_POOR -> weighSignal(result);
      case DEVICE_OFFLINE ->
          result.getState() == State.OFFLINE ? RuleEvidence.PRESENT : RuleEvidence.ABSENT;
    };
  }

  /** Limits are whole breaths, as on a chart, so that a true 25 estimated as 24.9 counts. */
  private RuleEvidence weighRate(Respiration result) {
    Double rateBpm = rateBpm(result, MIN_CONFIDENCE);
    if (rateBpm == null) {
      return RuleEvidence.UNKNOWN;
    }
    long rounded = Math.round(rateBpm);
    long marginBpm =
        type == AlertType.RATE_HIGH
            ? limits.rateHighBpm() - rounded
            : rounded - limits.rateLowBpm();
    if (Math.abs(marginBpm) < DOUBT_BPM && !hasSureRate(result)) {
      return RuleEvidence.UNKNOWN;
    }
    if (marginBpm <= 0) {
      return RuleEvidence.PRESENT;
    }
    return marginBpm == 1 ? RuleEvidence.BORDERLINE : RuleEvidence.ABSENT;
  }

  private RuleEvidence weighChest(Respiration result, double stopAfterS) {
    Double stillS = result.getChestStillS();
    if (stillS == null) {
      return hasSureRate(result) ? RuleEvidence.ABSENT : RuleEvidence.UNKNOWN;
    }
    if (stillS >= stopAfterS) {
      return RuleEvidence.PRESENT;
    }
    return stillS == 0 ? RuleEvidence.ABSENT : RuleEvidence.UNKNOWN;
  }

  /** True if the result says that a bed is not watched, which its stage has already waited for. */
  static boolean saysUnwatched(Respiration result) {
    return Cause.BREATHING_NOT_SEEN.name().equals(result.getCause())
        || Cause.INTERFERENCE.name().equals(result.getCause());
  }

  /** True if somebody who has not left is no longer seen, in a room that is still. */
  static boolean saysPersonIsLost(Respiration result) {
    return Cause.BREATHING_NOT_SEEN.name().equals(result.getCause())
        || (saysUnwatched(result) && result.getState() == State.NO_RHYTHM);
  }

  private static RuleEvidence weighSignal(Respiration result) {
    if (saysUnwatched(result)) {
      return RuleEvidence.PRESENT;
    }
    return switch (result.getState()) {
      case POOR_SIGNAL -> RuleEvidence.PRESENT;
      case BREATHING, MOTION, NO_RHYTHM -> RuleEvidence.ABSENT;
      // A link that keeps dropping out alternates between POOR_SIGNAL and WARMING_UP.
      case WARMING_UP, OFFLINE -> RuleEvidence.UNKNOWN;
    };
  }
}

package io.wisense.alerts;

import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One type of alert about the rate or the sensor, under a device's thresholds.
 *
 * @param holdS how long the condition must be present to raise it
 * @param releaseS how long the condition must be absent to clear it
 */
record AlertRule(AlertType type, int holdS, int releaseS, Thresholds limits) {
  private static final double MIN_CONFIDENCE = 0.15;

  /** Confidence is the chance of being within 1 bpm. Irregular breathing stays below this. */
  private static final double SURE_CONFIDENCE = 0.5;

  /** How far from a limit a rate that is not sure must be to count. */
  private static final int DOUBT_BPM = 2;

  /** After this long a rate describes the window's past, not the person. */
  private static final double RATE_OUTDATED_AFTER_STILL_S = 5;

  static List<AlertRule> all(Thresholds limits) {
    return List.of(
        new AlertRule(AlertType.RATE_HIGH, limits.rateHoldS(), 10, limits),
        new AlertRule(AlertType.RATE_LOW, limits.rateHoldS(), 10, limits),
        new AlertRule(AlertType.SIGNAL_POOR, limits.signalPoorHoldS(), 15, limits),
        offline(limits));
  }

  /** Its hold is the silence that the job waits for before it reports OFFLINE. */
  static AlertRule offline(Thresholds limits) {
    return new AlertRule(AlertType.DEVICE_OFFLINE, 0, 5, limits);
  }

  boolean isAboutRate() {
    return limitBpm() > 0;
  }

  /** The limit of a rule about the rate; otherwise 0. */
  int limitBpm() {
    return switch (type) {
      case RATE_HIGH -> limits.rateHighBpm();
      case RATE_LOW -> limits.rateLowBpm();
      default -> 0;
    };
  }

  /** True if the rate is not well inside another limit, which has been moved since. */
  boolean isStillPast(int earlierBpm, Respiration result) {
    Double rateBpm = result.getRateBpm();
    return earlierBpm != limitBpm()
        && rateBpm != null
        && marginBpm(earlierBpm, rateBpm) < DOUBT_BPM;
  }

  /** The stages have already waited before they say that movement hides the room. */
  boolean isDue(Streak streak, Respiration result) {
    return streak.spans(holdS) || (type == AlertType.SIGNAL_POOR && isHidden(result));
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

  RuleEvidence weigh(Respiration result) {
    return switch (type) {
      case SIGNAL_POOR -> weighSignal(result);
      case DEVICE_OFFLINE ->
          result.getState() == State.OFFLINE ? RuleEvidence.PRESENT : RuleEvidence.ABSENT;
      default -> weighRate(result);
    };
  }

  /** Limits are whole breaths, as on a chart, so that a true 25 estimated as 24.9 counts. */
  private long marginBpm(int limitBpm, double rateBpm) {
    long rounded = Math.round(rateBpm);
    return type == AlertType.RATE_HIGH ? limitBpm - rounded : rounded - limitBpm;
  }

  private RuleEvidence weighRate(Respiration result) {
    Double rateBpm = rateBpm(result, MIN_CONFIDENCE);
    if (rateBpm == null) {
      return RuleEvidence.UNKNOWN;
    }
    long marginBpm = marginBpm(limitBpm(), rateBpm);
    if (Math.abs(marginBpm) < DOUBT_BPM && !hasSureRate(result)) {
      return RuleEvidence.UNKNOWN;
    }
    if (marginBpm <= 0) {
      return RuleEvidence.PRESENT;
    }
    return marginBpm == 1 ? RuleEvidence.BORDERLINE : RuleEvidence.ABSENT;
  }

  private static boolean isHidden(Respiration result) {
    return Cause.INTERFERENCE.name().equals(result.getCause())
        && result.getState() != State.NO_RHYTHM;
  }

  private static RuleEvidence weighSignal(Respiration result) {
    if (isHidden(result)) {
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

package io.wisense.alerts;

import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import org.jspecify.annotations.Nullable;

/**
 * Where one rule stands for one device.
 *
 * @param startMs when the condition began, if the episode is open
 * @param raisedMs the time of its RAISED, if the episode is open
 * @param streak the seconds that speak for raising it or, if it is open, for clearing it
 * @param borderlineS seconds just inside the limit since the condition was last present
 * @param cause why it was raised, if it is open and its type does not say it all
 * @param lostPerson true if it is about a person who is no longer seen, and not about the sensor
 * @param readMs when the file was read in which it was raised; 0 for a live device
 */
public record Episode(
    AlertType type,
    boolean open,
    long startMs,
    long raisedMs,
    Streak streak,
    int borderlineS,
    @Nullable String cause,
    boolean lostPerson,
    long readMs) {
  /** An episode without a cause. */
  public Episode(
      AlertType type, boolean open, long startMs, long raisedMs, Streak streak, int borderlineS) {
    this(type, open, startMs, raisedMs, streak, borderlineS, null, false, 0);
  }

  static Episode none(AlertType type) {
    return new Episode(type, false, 0, 0, Streak.NONE, 0);
  }

  /** The episode that a result raises. */
  static Episode opened(AlertType type, long startMs, Respiration result) {
    boolean poor = type == AlertType.SIGNAL_POOR;
    return new Episode(
        type,
        true,
        startMs,
        result.getTime().toEpochMilli(),
        Streak.NONE,
        0,
        poor || type == AlertType.BREATHING_STOPPED ? result.getCause() : null,
        poor && AlertRule.saysPersonIsLost(result),
        EpisodeIds.readMs(result));
  }

  /** An episode of a live device's silence, which no result raises. */
  static Episode ofSilence(long sinceMs, @Nullable String cause) {
    return new Episode(
        AlertType.DEVICE_OFFLINE, true, sinceMs, sinceMs, Streak.NONE, 0, cause, false, 0);
  }

  Episode after(RuleEvidence evidence, long timeMs) {
    boolean present = evidence == RuleEvidence.PRESENT;
    boolean absent = evidence == RuleEvidence.ABSENT;
    if (!open) {
      return new Episode(type, false, 0, 0, streak.next(present, absent, timeMs), 0);
    }
    int borderline = present ? 0 : borderlineS + (evidence == RuleEvidence.BORDERLINE ? 1 : 0);
    return new Episode(
        type,
        true,
        startMs,
        raisedMs,
        streak.next(absent, present, timeMs),
        borderline,
        cause,
        lostPerson,
        readMs);
  }

  Episode interrupted() {
    return open
        ? new Episode(type, true, startMs, raisedMs, Streak.NONE, 0, cause, lostPerson, readMs)
        : none(type);
  }

  String id(String device) {
    return EpisodeIds.of(type.name(), startMs, readMs, device);
  }
}

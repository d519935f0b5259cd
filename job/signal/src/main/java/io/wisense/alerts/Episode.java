package io.wisense.alerts;

import io.wisense.batches.Assignments;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import io.wisense.schemas.Respiration;
import io.wisense.tracker.BedState;
import io.wisense.tracker.BedTracker;
import java.time.Instant;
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
 * @param limitBpm the limit that raised an alert about the rate; otherwise 0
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
    long readMs,
    int limitBpm) {
  /** An episode without a limit. */
  public Episode(
      AlertType type,
      boolean open,
      long startMs,
      long raisedMs,
      Streak streak,
      int borderlineS,
      @Nullable String cause,
      boolean lostPerson,
      long readMs) {
    this(type, open, startMs, raisedMs, streak, borderlineS, cause, lostPerson, readMs, 0);
  }

  /** An episode without a cause. */
  public Episode(
      AlertType type, boolean open, long startMs, long raisedMs, Streak streak, int borderlineS) {
    this(type, open, startMs, raisedMs, streak, borderlineS, null, false, 0);
  }

  static Episode none(AlertType type) {
    return new Episode(type, false, 0, 0, Streak.NONE, 0);
  }

  /** The episode that a result raises. */
  static Episode opened(AlertRule rule, long startMs, Respiration result) {
    return new Episode(
        rule.type(),
        true,
        startMs,
        result.getTime().toEpochMilli(),
        Streak.NONE,
        0,
        causeOf(rule.type(), result),
        false,
        EpisodeIds.readMs(result),
        rule.limitBpm());
  }

  private static @Nullable String causeOf(AlertType type, Respiration result) {
    boolean neverSeen =
        result.getReceivers().stream()
            .anyMatch(each -> each.getState().equals(Assignments.NEVER_SEEN));
    return switch (type) {
      case SIGNAL_POOR -> result.getCause();
      case DEVICE_OFFLINE -> neverSeen ? Assignments.NEVER_SEEN : null;
      default -> null;
    };
  }

  /** The episode of a tracker's alarm. */
  static Episode ofAlarm(BedTracker tracker, Instant time, long readMs) {
    boolean lost = tracker.state() == BedState.UNSEEN;
    return new Episode(
        lost ? AlertType.SIGNAL_POOR : AlertType.BREATHING_STOPPED,
        true,
        time.toEpochMilli(),
        time.toEpochMilli(),
        Streak.NONE,
        0,
        tracker.cause() == null ? null : tracker.cause().name(),
        lost,
        readMs);
  }

  /** An episode of a live device's silence, which no result raises. */
  static Episode ofSilence(long sinceMs, @Nullable String cause) {
    return ofSilence(sinceMs, sinceMs, cause);
  }

  static Episode ofSilence(long sinceMs, long raisedMs, @Nullable String cause) {
    return new Episode(
        AlertType.DEVICE_OFFLINE, true, sinceMs, raisedMs, Streak.NONE, 0, cause, false, 0);
  }

  Episode after(RuleEvidence evidence, long timeMs, AlertRule rule) {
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
        readMs,
        limitBpm == 0 ? rule.limitBpm() : limitBpm);
  }

  Episode interrupted() {
    return open
        ? new Episode(
            type, true, startMs, raisedMs, Streak.NONE, 0, cause, lostPerson, readMs, limitBpm)
        : none(type);
  }

  /** True for a stop or a lost person, which the tracker raises and ends. */
  boolean isAboutPerson() {
    return open && (lostPerson || type == AlertType.BREATHING_STOPPED);
  }

  Priority priority() {
    return switch (type) {
      case BREATHING_STOPPED -> Priority.HIGH;
      case RATE_HIGH, RATE_LOW -> Priority.MEDIUM;
      case SIGNAL_POOR, DEVICE_OFFLINE -> lostPerson ? Priority.MEDIUM : Priority.LOW;
    };
  }

  String id(String device) {
    return EpisodeIds.of(type.name(), startMs, readMs, device);
  }
}

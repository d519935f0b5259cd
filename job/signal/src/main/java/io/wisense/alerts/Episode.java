package io.wisense.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.schemas.AlertType;
import java.util.UUID;

/**
 * Where one rule stands for one device.
 *
 * @param startMs when the condition began, if the episode is open
 * @param raisedMs the time of its RAISED, if the episode is open
 * @param streak the seconds that speak for raising it or, if it is open, for clearing it
 * @param borderlineS seconds just inside the limit since the condition was last present
 */
public record Episode(
    AlertType type, boolean open, long startMs, long raisedMs, Streak streak, int borderlineS) {
  static Episode none(AlertType type) {
    return new Episode(type, false, 0, 0, Streak.NONE, 0);
  }

  static Episode opened(AlertType type, long startMs, long raisedMs) {
    return new Episode(type, true, startMs, raisedMs, Streak.NONE, 0);
  }

  Episode after(RuleEvidence evidence, long timeMs) {
    boolean present = evidence == RuleEvidence.PRESENT;
    boolean absent = evidence == RuleEvidence.ABSENT;
    if (!open) {
      return new Episode(type, false, 0, 0, streak.next(present, absent, timeMs), 0);
    }
    int borderline = present ? 0 : borderlineS + (evidence == RuleEvidence.BORDERLINE ? 1 : 0);
    return new Episode(
        type, true, startMs, raisedMs, streak.next(absent, present, timeMs), borderline);
  }

  Episode interrupted() {
    return open ? opened(type, startMs, raisedMs) : none(type);
  }

  /** Follows from the data alone, so that a replay gives the same id. */
  String id(String device) {
    return UUID.nameUUIDFromBytes((type + "/" + startMs + "/" + device).getBytes(UTF_8)).toString();
  }
}

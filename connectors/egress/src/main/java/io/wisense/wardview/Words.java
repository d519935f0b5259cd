package io.wisense.wardview;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.notices.Alerts;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.MuteName;
import io.wisense.schemas.care.StaffAction;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Alerts, advisories and actions in a nurse's words. What is not known here is shown by its name.
 */
@Internal
public final class Words {
  private static final Map<String, String> KINDS =
      Map.of(
          "BREATHING_STOPPED",
          "Breathing stopped",
          "RATE_HIGH",
          "Fast breathing",
          "RATE_LOW",
          "Slow breathing",
          "SIGNAL_POOR",
          "Sensor signal poor",
          "DEVICE_OFFLINE",
          "Sensor offline",
          "REPEATED_PAUSES",
          "Repeated pauses",
          "MOVE_BOARDS",
          "Often not seen: move the boards",
          "BASELINE_RISE",
          "Rate above baseline",
          "NOT_BACK",
          "Not back in the room");
  private static final Map<String, String> CAUSES =
      Map.of(
          "BREATHING_NOT_SEEN",
          "Breathing not seen",
          "INTERFERENCE",
          "Interference hides the bed",
          "NOT_BACK",
          "Not back in bed",
          "NEVER_SEEN",
          "Sensor never connected",
          "DATA_GAP",
          "No data",
          "MONITORING_DOWN",
          "Nobody is being monitored",
          "DRILL",
          "DRILL: only a test");
  private static final Map<String, String> ENDINGS =
      Map.of(
          "RECOVERED",
          "back to normal",
          "BED_EMPTY",
          "staff found the bed empty",
          "LIMIT_CHANGED",
          "the limit was changed",
          "MOTION",
          "ended by movement",
          "RATE_LOST",
          "no rate since movement",
          "SUPERSEDED",
          "replaced by another alert",
          "MUTED",
          "switched off",
          "EXPIRED",
          "the sensor never came back",
          "REPLACED",
          "the sensor was replaced",
          "RETIRED",
          "taken out of service");

  private Words() {}

  /** An alert by its cause, where that says more than its type. */
  public static String alert(String type, @Nullable String cause) {
    return CAUSES.getOrDefault(String.valueOf(cause), kind(type));
  }

  /** The same, with the receiver that it is about, if any. */
  public static String alert(String type, @Nullable String cause, @Nullable String receiver) {
    return alert(type, cause)
        + (receiver == null || Alerts.DRILL.equals(cause)
            ? ""
            : ": " + UserText.printable(receiver));
  }

  /** What is off under a {@link MuteName}. */
  public static String muted(String name) {
    return alert(name, name);
  }

  public static String ending(@Nullable String reason) {
    return ENDINGS.getOrDefault(String.valueOf(reason), "ended");
  }

  public static String advisory(Advisory raised) {
    if (raised.getRateBpm() != null && raised.getBaselineBpm() != null) {
      return "%s: %s against %s"
          .formatted(
              kind(raised.getType()), rate(raised.getRateBpm()), rate(raised.getBaselineBpm()));
    }
    return kind(raised.getType());
  }

  public static String kind(String type) {
    return KINDS.getOrDefault(type, UserText.printable(type));
  }

  public static String rate(@Nullable Double bpm) {
    return bpm == null ? "–" : String.format(Locale.ROOT, "%.1f", bpm);
  }

  public static String length(double seconds) {
    long minutes = Math.round(seconds / 60);
    if (seconds < 100) {
      return seconds == 0 ? "0 min" : Math.round(seconds) + " s";
    }
    return minutes < 60
        ? minutes + " min"
        : minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** What a member of staff did, without its subject. */
  public static String deed(StaffAction action) {
    return switch (action.getKind()) {
      case "NOTE" -> action.getReplaces() == null ? "Note" : "Note corrected";
      case "WITHDRAW_NOTE" -> "Note withdrawn";
      case "ACKNOWLEDGE" -> "Acknowledged";
      case "VERDICT" -> "Alert " + verdict(action.getVerdict());
      case "MUTE" -> "Muted";
      case "UNMUTE" -> "Unmuted";
      case "LIMITS" -> "Limits changed";
      case "ADMIT" -> "Admission";
      case "CORRECT" -> "Stay corrected";
      case "MOVE" -> "Moved";
      case "DISCHARGE" -> "Discharge";
      case "ASSIGN" -> action.getNote() == null ? "Ward cleared" : "Ward set";
      case "ERASE" -> "Data erased";
      case "DRILL" -> "Drill";
      case "BED_EMPTY" -> "Bed found empty";
      case "STAYS_IN_BED" -> "Marked as unable to get up";
      case "GETS_UP" -> "Marked as able to get up";
      default -> UserText.printable(action.getKind());
    };
  }

  /** The alert that an action is about, or its text. */
  public static String subject(StaffAction action) {
    return action.getAlertType() != null
        ? muted(action.getAlertType())
        : requireNonNullElse(action.getNote(), "")
            .lines()
            .map(UserText::printable)
            .collect(Collectors.joining("\n"));
  }

  public static String verdict(@Nullable String verdict) {
    return "REAL".equals(verdict)
        ? "found real"
        : "FALSE".equals(verdict) ? "found false" : "found unclear";
  }
}

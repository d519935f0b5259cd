package io.wisense.schemas.care;

import io.wisense.Internal;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import org.jspecify.annotations.Nullable;

/**
 * What can be switched off for a bed. A lost person shares the type {@code SIGNAL_POOR} with a bad
 * link, so their alerts go by their cause, and muting the link never mutes the person.
 */
@Internal
public enum MuteName {
  RATE_HIGH,
  RATE_LOW,
  BREATHING_STOPPED,
  /** The alert about the sensor. */
  SIGNAL_POOR,
  DEVICE_OFFLINE,
  /** Also where a machine hides the person. */
  BREATHING_NOT_SEEN,
  NOT_BACK;

  /** The name that mutes an alert. */
  public static MuteName of(AlertType type, Priority priority, @Nullable String cause) {
    if (type != AlertType.SIGNAL_POOR || priority == Priority.LOW) {
      return valueOf(type.name());
    }
    return NOT_BACK.name().equals(cause) ? NOT_BACK : BREATHING_NOT_SEEN;
  }

  /** False for the alerts about the sensor. */
  public boolean isAboutPerson() {
    return this != SIGNAL_POOR && this != DEVICE_OFFLINE;
  }
}

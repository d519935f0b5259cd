package io.wisense.notices;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Priority;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** What every reader of alerts must make of their fields alike. */
@Internal
public final class Alerts {
  /** The cause of an alert that is only a test. */
  public static final String DRILL = "DRILL";

  private Alerts() {}

  /** False for an alert about a sensor, and for a drill. */
  public static boolean isAboutPerson(Alert alert) {
    return alert.getPriority() != Priority.LOW && alert.getType() != AlertType.DEVICE_OFFLINE;
  }

  public static boolean isDrill(Alert alert) {
    return DRILL.equals(alert.getCause());
  }

  /**
   * The start and the end of a drill. At high priority it waits for staff although it has ended. To
   * a reader that knows no drills it says nothing of any person or sensor: a device of a telling
   * name goes offline, and is retired.
   */
  public static List<Alert> drill(String bed, Instant time) {
    Alert raised =
        Alert.newBuilder()
            .setId(UUID.randomUUID().toString())
            .setDevice(DRILL + " " + bed)
            .setBed(bed)
            .setTime(time)
            .setType(AlertType.DEVICE_OFFLINE)
            .setStatus(AlertStatus.RAISED)
            .setPriority(Priority.HIGH)
            .setCause(DRILL)
            .build();
    return List.of(
        raised,
        Alert.newBuilder(raised).setStatus(AlertStatus.CLEARED).setReason("RETIRED").build());
  }

  /** The bed that it concerns, also if it is about one of that bed's receivers. */
  public static String bedOf(Alert alert) {
    return requireNonNullElse(alert.getBed(), alert.getDevice());
  }

  /** 0 for the most urgent. */
  public static int rank(Priority priority) {
    return switch (priority) {
      case HIGH -> 0;
      case MEDIUM -> 1;
      case LOW -> 2;
    };
  }
}

package io.wisense.notices;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Priority;

/** What every reader of alerts must make of their fields alike. */
@Internal
public final class Alerts {
  private Alerts() {}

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

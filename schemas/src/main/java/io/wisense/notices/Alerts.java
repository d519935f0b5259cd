package io.wisense.notices;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.Alert;

/** What every reader of alerts must make of their fields alike. */
@Internal
public final class Alerts {
  private Alerts() {}

  /** The bed that it concerns, also if it is about one of that bed's receivers. */
  public static String bedOf(Alert alert) {
    return requireNonNullElse(alert.getBed(), alert.getDevice());
  }
}

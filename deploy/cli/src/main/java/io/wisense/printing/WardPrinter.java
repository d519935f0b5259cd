package io.wisense.printing;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;

/**
 * Shows a running ward. Standard output carries results alone, except in a terminal's table; alerts
 * go to standard error. Thread-safe.
 */
public interface WardPrinter extends AutoCloseable {
  /** Shows a result. */
  void result(Respiration result);

  /** Shows that an alert was raised or cleared. */
  void alert(Alert alert);

  /** Writes a line to standard error without disturbing the table. */
  void message(String text);

  /** Leaves the last table on the screen, with the cursor below it. */
  @Override
  void close();
}

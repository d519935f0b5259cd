package io.wisense.consumers;

import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import java.time.Instant;

/** Receives the job's output, each record once and each device's records in order. */
public interface OutputListener {
  /** A result, with the time at which it was written to Kafka. */
  void result(Respiration result, Instant written);

  /** An alert that was raised or cleared. */
  void alert(Alert alert);

  /** An advisory that was raised or cleared, for a reader that follows them. */
  default void advisory(Advisory advisory) {}

  /** A record of the rejected topic, for a reader that follows it. These may repeat. */
  default void rejected(Rejected rejected) {}

  /** A line for the user about something that was skipped or is not working. */
  void warning(String text);
}

package io.wisense.job.alerts;

import io.wisense.schemas.Respiration;
import org.jspecify.annotations.Nullable;

/** A device's next result or, with none, the end of its file. */
public record AlertInput(String device, @Nullable Respiration result) {
  /** The next result, OFFLINE included. */
  public static AlertInput of(Respiration result) {
    return new AlertInput(result.getDevice(), result);
  }

  /** Forgets the file. What was open at its end stays uncleared. */
  public static AlertInput endOfFile(String device) {
    return new AlertInput(device, null);
  }
}

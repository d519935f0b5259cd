package io.wisense.job.alerts;

import io.wisense.schemas.Respiration;
import org.jspecify.annotations.Nullable;

/**
 * A device's next result, or a bridge's word that it has sent nothing. With neither, it is the end
 * of its file.
 *
 * @param clockAheadS how far the times in it are ahead of Kafka's clock
 */
public record AlertInput(
    String device, @Nullable Respiration result, @Nullable Unheard unheard, int clockAheadS) {

  /** A result on a clock that agrees with Kafka's or, for null, the end of a file. */
  public AlertInput(String device, @Nullable Respiration result) {
    this(device, result, null, 0);
  }

  /** The next result, OFFLINE included. */
  public static AlertInput of(Respiration result) {
    return new AlertInput(result.getDevice(), result);
  }

  /** Forgets the file. What was open at its end stays uncleared. */
  public static AlertInput endOfFile(String device) {
    return new AlertInput(device, null);
  }
}

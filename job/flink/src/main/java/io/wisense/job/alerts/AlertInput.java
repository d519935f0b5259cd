package io.wisense.job.alerts;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import org.jspecify.annotations.Nullable;

/**
 * A device's next result, or a bridge's word that it has sent nothing. With neither, it is the end
 * of its file, unless it is {@code handedOver}.
 *
 * @param clockAheadS how far the times in it are ahead of Kafka's clock
 * @param assignment what a facility file said of it then
 * @param handedOver true once a live device is no longer a bed of its own name
 */
public record AlertInput(
    String device,
    @Nullable Respiration result,
    @Nullable Unheard unheard,
    int clockAheadS,
    @Nullable Assignment assignment,
    boolean handedOver) {
  /** The input of a device of which no facility file speaks. */
  public AlertInput(
      String device, @Nullable Respiration result, @Nullable Unheard unheard, int clockAheadS) {
    this(device, result, unheard, clockAheadS, null, false);
  }

  /** A result on a clock that agrees with Kafka's or, for null, the end of a file. */
  public AlertInput(String device, @Nullable Respiration result) {
    this(device, result, null, 0);
  }

  /** The next result, OFFLINE included. */
  public static AlertInput of(Respiration result) {
    return new AlertInput(result.getDevice(), result);
  }

  /** The same with all that is known of it. */
  @Internal
  public static AlertInput of(
      Respiration result, int clockAheadS, @Nullable Assignment assignment) {
    return new AlertInput(result.getDevice(), result, null, clockAheadS, assignment, false);
  }

  /** Forgets the file. What was open at its end stays uncleared. */
  public static AlertInput endOfFile(String device) {
    return new AlertInput(device, null);
  }
}

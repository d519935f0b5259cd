package io.wisense.bridge.recording;

import io.wisense.Internal;
import java.time.Duration;

/**
 * How much of the recordings in a folder is kept. The oldest goes first.
 *
 * @param maxBytes the size of all together, or 0 for any
 * @param maxAge how long a line is kept, or zero for ever
 */
@Internal
public record RecordingLimits(long maxBytes, Duration maxAge) {
  public static final RecordingLimits NONE = new RecordingLimits(0, Duration.ZERO);

  public RecordingLimits {
    if (maxBytes < 0 || maxAge.isNegative()) {
      throw new IllegalArgumentException("a limit on recordings cannot be negative.");
    }
  }
}

package io.wisense.consumers;

import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Tells apart the files that were replayed under one device name. */
public final class Recordings {
  private Recordings() {}

  /** Whether the alert is from a file that the device has since left. Nothing will clear it. */
  public static boolean isLeftOver(Alert alert, Respiration newest) {
    Long originMs = originMs(alert.getTime(), alert.getOffsetS());
    return originMs != null && !originMs.equals(originMs(newest.getTime(), newest.getOffsetS()));
  }

  /** The time of a file's first packet, or null for a live source. */
  static @Nullable Long originMs(Instant time, @Nullable Double offsetS) {
    return offsetS == null ? null : time.toEpochMilli() - Math.round(offsetS * 1000);
  }
}

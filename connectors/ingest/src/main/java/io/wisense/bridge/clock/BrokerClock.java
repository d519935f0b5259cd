package io.wisense.bridge.clock;

import io.wisense.Internal;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import java.util.function.Consumer;

/**
 * Compares this machine's clock with Kafka's, by the times that it gives to what it stores.
 * Thresholds are set from other machines, so the job needs to know of a difference. Thread-safe.
 */
@Internal
public final class BrokerClock {
  /** The broker's time lies somewhere within the round trip, so a slow one says little. */
  private static final long MAX_ROUND_TRIP_MS = 2000;

  /** Well above that error, and above a batch's wait for late packets. */
  private static final long TOLERANCE_S = 5;

  private final Consumer<String> warnings;
  private volatile long aheadMs;

  public BrokerClock(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Takes the times of one record. A topic that keeps its writers' times returns the first. */
  public synchronized void stored(long sentMs, long storedMs, long confirmedMs) {
    if (Math.abs(confirmedMs - sentMs) > MAX_ROUND_TRIP_MS || storedMs < 0) {
      return;
    }
    long measuredMs = sentMs - storedMs;
    if (notable(measuredMs) != 0 && notable(measuredMs - aheadMs) != 0) {
      warnings.accept(
          "This machine's clock is %d s %s Kafka's, and results carry its time. Set it."
              .formatted(Math.abs(measuredMs) / 1000, measuredMs > 0 ? "ahead of" : "behind"));
    }
    aheadMs = measuredMs;
  }

  /** How far a live batch's times are ahead. A series runs on if this clock is set back. */
  public int aheadS(CsiBatch batch) {
    long endMs = batch.getOrigin().toEpochMilli() + batch.getCompleteUntilUs() / 1000;
    long ofSeriesMs =
        UnheardDevice.isToldBy(batch) ? 0 : endMs - batch.getReceivedAt().toEpochMilli();
    return notable(aheadMs + ofSeriesMs);
  }

  private static int notable(long differenceMs) {
    long seconds = differenceMs / 1000;
    return Math.abs(seconds) < TOLERANCE_S
        ? 0
        : (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, seconds));
  }
}

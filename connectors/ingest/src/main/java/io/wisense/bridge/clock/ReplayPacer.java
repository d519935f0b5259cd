package io.wisense.bridge.clock;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds each batch of a replay back until its packets would have been captured. */
@Internal
public final class ReplayPacer {
  private final Map<String, Instant> startByDevice = new HashMap<>();

  /** Waits for the batch's time, or less if {@code stopped} opens or the thread is interrupted. */
  public void await(CsiBatch batch, CountDownLatch stopped) {
    // A recording's origin is long past, so the pace counts from when its reading began.
    Instant start = startByDevice.computeIfAbsent(batch.getDevice(), device -> Instant.now());
    Instant due = start.plus(batch.getCompleteUntilUs(), ChronoUnit.MICROS);
    try {
      boolean over = false;
      while (!over && Instant.now().isBefore(due)) {
        over =
            stopped.await(
                Duration.between(Instant.now(), due).toMillis() + 1, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

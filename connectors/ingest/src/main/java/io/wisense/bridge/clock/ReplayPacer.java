package io.wisense.bridge.clock;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds each batch of a replay back until its packets would have been captured. */
@Internal
public final class ReplayPacer {
  private ReplayPacer() {}

  /** Waits for the batch's time, or less if {@code stopped} opens or the thread is interrupted. */
  public static void await(CsiBatch batch, CountDownLatch stopped) {
    Instant due = batch.getOrigin().plus(batch.getCompleteUntilUs(), ChronoUnit.MICROS);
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

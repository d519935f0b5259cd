package io.wisense.sources;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A source that tries again each second for as long as it is away. */
abstract class ReconnectingSource implements Source {
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final String label;
  private String toldFailure = "";

  /** {@code label} is what the source's errors begin with. */
  ReconnectingSource(String label) {
    this.label = label;
  }

  abstract boolean isOpen();

  /** Passes on what arrives until the connection is lost or the source is stopped. */
  abstract void receive(Inlet inlet) throws InterruptedException;

  @Override
  public final boolean reconnects() {
    return true;
  }

  @Override
  public final void run(Inlet inlet) throws InterruptedException {
    do {
      if (isOpen() || reopen(inlet)) {
        receive(inlet);
        if (!isStopped()) {
          close();
          inlet.interrupted();
          inlet.notice("connection lost; trying again every second.");
        }
      }
    } while (!stopsWithin(1000));
  }

  private boolean reopen(Inlet inlet) {
    try {
      open();
      toldFailure = "";
      inlet.notice("connected.");
      return true;
    } catch (IOException e) {
      // The cause may change, as when a broker comes back and no longer takes the password.
      String failure = String.valueOf(e.getMessage());
      if (!failure.equals(toldFailure)) {
        toldFailure = failure;
        inlet.notice("still away: " + failure.replace(label + ": ", ""));
      }
      return false;
    }
  }

  @Override
  public final void stop() {
    stopped.countDown();
  }

  final boolean isStopped() {
    return stopped.getCount() == 0;
  }

  final boolean stopsWithin(long millis) throws InterruptedException {
    return stopped.await(millis, TimeUnit.MILLISECONDS);
  }
}

package io.wisense.sources;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A source that tries again each second for as long as it is away. */
abstract class ReconnectingSource implements Source {
  private final CountDownLatch stopped = new CountDownLatch(1);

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
      inlet.notice("connected.");
      return true;
    } catch (IOException e) {
      // The user has been told that the source is away.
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

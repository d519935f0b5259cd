package io.wisense.bridge;

import io.wisense.bridge.delivery.BatchDestination;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;

/** Where a bridge's batches go. One thread sends them, in order. */
@FunctionalInterface
public interface BatchSink extends BatchDestination {
  /** Takes a batch, and waits if it must. An exception ends the bridge. */
  @Override
  void send(CsiBatch batch) throws IOException, InterruptedException;

  /** Waits until all that was sent has been delivered. */
  @Override
  default void flush() throws IOException, InterruptedException {}

  /** How many of the packets sent are not known to be delivered. Any thread may ask. */
  @Override
  default long unconfirmedPackets() {
    return 0;
  }

  /** Releases the sink without waiting. */
  @Override
  default void close() {}
}

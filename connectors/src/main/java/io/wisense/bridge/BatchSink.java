package io.wisense.bridge;

import io.wisense.schemas.CsiBatch;
import java.io.IOException;

/** Where a bridge's batches go. One thread sends them, in order. */
@FunctionalInterface
public interface BatchSink {
  /** Takes a batch, and waits if it must. An exception ends the bridge. */
  void send(CsiBatch batch) throws IOException, InterruptedException;

  /** Waits until all that was sent has been delivered. */
  default void flush() throws IOException, InterruptedException {}

  /** How many of the packets sent are not known to be delivered. Any thread may ask. */
  default long unconfirmedPackets() {
    return 0;
  }

  /** Releases the sink without waiting. */
  default void close() {}
}

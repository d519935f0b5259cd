package io.wisense.bridge.delivery;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;

/** What delivery needs of a sink. {@code BatchSink} says what each method must do. */
@Internal
public interface BatchDestination {
  /** Called before anything is sent, while the sources are already being read. It may wait. */
  default void open() throws IOException, InterruptedException {}

  void send(CsiBatch batch) throws IOException, InterruptedException;

  void flush() throws IOException, InterruptedException;

  long unconfirmedPackets();

  void close();
}

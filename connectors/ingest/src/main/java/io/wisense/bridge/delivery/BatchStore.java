package io.wisense.bridge.delivery;

import io.wisense.schemas.CsiBatch;
import org.jspecify.annotations.Nullable;

/** Where a {@link BatchBuffer} keeps its batches, oldest first. For one thread at a time. */
interface BatchStore {
  boolean hasRoomFor(CsiBatch batch);

  void add(CsiBatch batch);

  /** The oldest batch that has not been sent. */
  @Nullable CsiBatch oldest();

  /** Notes that the sink has taken {@link #oldest}. */
  void removeOldest();

  /** The size of the batches that have not been sent; 0 only if there are none. */
  long bytes();

  /** Packets that have not been sent, and would be lost with the process. */
  long unsavedPackets();

  /** Whether batches outlive the process. The methods below matter only if they do. */
  default boolean isDurable() {
    return false;
  }

  /** Whether it still keeps batches that were sent, and would like to hear that they arrived. */
  default boolean awaitsConfirmation() {
    return false;
  }

  /** Notes that all that was sent has arrived. */
  default void confirm() {}

  /** Ends what is being written, so that all of it can be confirmed. */
  default void seal() {}

  default void close() {}
}

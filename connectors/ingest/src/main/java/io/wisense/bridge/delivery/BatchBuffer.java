package io.wisense.bridge.delivery;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The batches that wait for the sink, bounded by their size. Thread-safe. */
@Internal
public final class BatchBuffer {
  /** Sources that can wait fill no more than this, and leave the rest to those that cannot. */
  private static final long MAX_WAITING_BYTES = 4 << 20;

  private final BatchStore store;
  private final long waitingBytes;
  private boolean flushing;
  private boolean closed;

  /** A buffer on the heap or, with a spool, on disk. */
  public BatchBuffer(long heapBytes, @Nullable SpoolSettings spool, Consumer<String> notices)
      throws IOException {
    store = spool == null ? new MemoryStore(heapBytes) : new Spool(spool, heapBytes, notices);
    waitingBytes = Math.min(MAX_WAITING_BYTES, (spool == null ? heapBytes : spool.maxBytes()) / 2);
  }

  /** Adds the batch unless the buffer is full. */
  public synchronized boolean offer(CsiBatch batch) {
    boolean fits = flushing || store.hasRoomFor(batch);
    if (fits) {
      add(batch);
    }
    return fits;
  }

  /** Adds the batch of a source that calls {@link #awaitRoom}. */
  public synchronized void add(CsiBatch batch) {
    store.add(batch);
    notifyAll();
  }

  public synchronized void awaitRoom() throws InterruptedException {
    while (!flushing && store.bytes() > waitingBytes) {
      wait();
    }
  }

  /**
   * Waits until there is a batch to send or a confirmation to get. False once it is closed and
   * there is neither.
   */
  synchronized boolean awaitWork() throws InterruptedException {
    while (store.oldest() == null && !store.awaitsConfirmation()) {
      if (closed) {
        return false;
      }
      wait();
    }
    return true;
  }

  /** The oldest batch, which stays until it is removed. */
  synchronized @Nullable CsiBatch oldest() {
    return store.oldest();
  }

  synchronized void removeOldest() {
    store.removeOldest();
    notifyAll();
  }

  synchronized boolean awaitsConfirmation() {
    return store.awaitsConfirmation();
  }

  /** Notes that all that was removed has been delivered. */
  synchronized void confirm() {
    store.confirm();
    notifyAll();
  }

  /** From now on the sources' last batches neither wait nor are dropped. */
  public synchronized void startFlush() {
    flushing = true;
    notifyAll();
  }

  /** No more batches will come. */
  synchronized void close() {
    closed = true;
    store.seal();
    notifyAll();
  }

  /** Lets another bridge use the spool. */
  synchronized void release() {
    store.close();
  }

  public synchronized long bytes() {
    return store.bytes();
  }

  synchronized long unsavedPackets() {
    return store.unsavedPackets();
  }

  boolean isDurable() {
    return store.isDurable();
  }
}

package io.wisense.bridge.delivery;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The batches that wait for the sink, bounded by their size. Thread-safe. */
@Internal
public final class BatchBuffer {
  /** Sources that can wait fill no more than this, and leave the rest to those that cannot. */
  private static final long MAX_WAITING_BYTES = 4 << 20;

  private static final int BATCH_OVERHEAD_BYTES = 400;
  private static final int PACKET_OVERHEAD_BYTES = 32;

  private final long capacityBytes;
  private final Queue<CsiBatch> batches = new ArrayDeque<>();
  private long bytes;
  private long packets;
  private boolean flushing;
  private boolean closed;

  public BatchBuffer(long capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  /** Adds the batch unless the buffer is full. */
  public synchronized boolean offer(CsiBatch batch) {
    boolean fits = flushing || bytes + sizeBytes(batch) <= capacityBytes;
    if (fits) {
      add(batch);
    }
    return fits;
  }

  /** Adds the batch of a source that calls {@link #awaitRoom}. */
  public synchronized void add(CsiBatch batch) {
    batches.add(batch);
    bytes += sizeBytes(batch);
    packets += batch.getOffsetsUs().size();
    notifyAll();
  }

  public synchronized void awaitRoom() throws InterruptedException {
    while (!flushing && bytes > Math.min(MAX_WAITING_BYTES, capacityBytes / 2)) {
      wait();
    }
  }

  /** Waits for the oldest batch, which stays until it is removed. Null once closed and empty. */
  synchronized @Nullable CsiBatch oldest() throws InterruptedException {
    while (batches.isEmpty() && !closed) {
      wait();
    }
    return batches.peek();
  }

  synchronized void removeOldest() {
    CsiBatch batch = batches.remove();
    bytes -= sizeBytes(batch);
    packets -= batch.getOffsetsUs().size();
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
    notifyAll();
  }

  public synchronized long bytes() {
    return bytes;
  }

  synchronized long packets() {
    return packets;
  }

  private static long sizeBytes(CsiBatch batch) {
    return BATCH_OVERHEAD_BYTES
        + batch.getValues().capacity()
        + (long) PACKET_OVERHEAD_BYTES * batch.getOffsetsUs().size();
  }
}

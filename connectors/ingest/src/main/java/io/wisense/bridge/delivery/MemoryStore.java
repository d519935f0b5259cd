package io.wisense.bridge.delivery;

import io.wisense.batches.CsiBatches;
import io.wisense.schemas.CsiBatch;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Batches on the heap. */
final class MemoryStore implements BatchStore {
  private static final int BATCH_OVERHEAD_BYTES = 400;
  private static final int PACKET_OVERHEAD_BYTES = 32;

  /** Up to 880 bytes of samples and weights, and the objects around them. */
  private static final int CLEANED_SECOND_BYTES = 1_200;

  private final long capacityBytes;
  private final Queue<CsiBatch> batches = new ArrayDeque<>();
  private long bytes;
  private long packets;

  MemoryStore(long capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  /** What a batch takes on the heap, which is a little more than on disk. */
  static long sizeBytes(CsiBatch batch) {
    int cleanedS = batch.getReduction() == null ? 0 : batch.getReduction().getSeconds().size();
    return BATCH_OVERHEAD_BYTES
        + (long) CLEANED_SECOND_BYTES * cleanedS
        + batch.getValues().capacity()
        + (long) PACKET_OVERHEAD_BYTES * batch.getOffsetsUs().size();
  }

  @Override
  public boolean hasRoomFor(CsiBatch batch) {
    return bytes + sizeBytes(batch) <= capacityBytes;
  }

  @Override
  public void add(CsiBatch batch) {
    batches.add(batch);
    bytes += sizeBytes(batch);
    packets += CsiBatches.packets(batch);
  }

  @Override
  public @Nullable CsiBatch oldest() {
    return batches.peek();
  }

  @Override
  public void removeOldest() {
    CsiBatch batch = batches.remove();
    bytes -= sizeBytes(batch);
    packets -= CsiBatches.packets(batch);
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public long unsavedPackets() {
    return packets;
  }
}

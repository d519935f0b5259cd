package io.wisense.job.operators;

import io.wisense.batches.CsiBatches;
import io.wisense.schemas.CsiBatch;

/**
 * An input record before it is decoded. It crosses the shuffle in this form, so that it is decoded
 * once and never encoded.
 *
 * @param device the Kafka key, or empty if there was none
 * @param value what should be a {@link CsiBatch} in the wire format
 * @param partition where in Kafka it lies, or -1 if it is not from Kafka
 */
public record CsiRecord(String device, byte[] value, long timestampMs, int partition, long offset) {

  /** The record for a batch that does not come through Kafka. */
  public static CsiRecord of(CsiBatch batch) {
    long timestampMs = batch.getReceivedAt().toEpochMilli();
    return new CsiRecord(
        batch.getDevice(), CsiBatches.encode(batch), timestampMs, -1, batch.getSequence());
  }

  String place() {
    return partition < 0 ? "batch " + offset : "partition " + partition + ", offset " + offset;
  }
}

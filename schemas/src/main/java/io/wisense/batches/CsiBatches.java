package io.wisense.batches;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.reduced.Reduction;
import org.apache.avro.Schema;

/** Encodes and counts batches, raw or reduced. */
@Internal
public final class CsiBatches {
  private static final WireCodec<CsiBatch> RAW = new WireCodec<>(CsiBatch.class);

  /** A reader that knows nothing of reduction would skip that field, but refuses another name. */
  private static final WireCodec<CsiBatch> REDUCED =
      WireCodec.writingUnder("ReducedCsiBatch", CsiBatch.class);

  private CsiBatches() {}

  /** The bytes of a Kafka value, which any {@link WireCodec} for batches reads. */
  public static byte[] encode(CsiBatch batch) {
    return (batch.getReduction() == null ? RAW : REDUCED).encode(batch);
  }

  /** What a writer publishes before it sends what {@link #encode} gives. */
  public static Schema[] schemas() {
    return new Schema[] {RAW.writtenSchema(), REDUCED.writtenSchema()};
  }

  /** How many packets the batch holds, or held before it was reduced. */
  public static int packets(CsiBatch batch) {
    Reduction reduction = batch.getReduction();
    return reduction == null ? batch.getOffsetsUs().size() : reduction.getPackets();
  }
}

package io.wisense.signal.framing;

import io.wisense.schemas.CsiBatch;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** How far a device's batches have got, which tells new ones from repeated and late ones. */
final class Position implements Stateful {
  private static final int REMEMBERED_SERIES = 4;

  /** What a batch is, compared with those before it. */
  enum Arrival {
    NEXT,
    /** Of a new series, or newer by its sequence though its time has gone back. */
    FRESH_START,
    OLD
  }

  private final Deque<Long> endedOriginsMs = new ArrayDeque<>();
  private long originMs = -1;
  private long sequence;
  private long reachedUs;

  Arrival classify(CsiBatch batch) {
    long batchOriginMs = batch.getOrigin().toEpochMilli();
    if (endedOriginsMs.contains(batchOriginMs)) {
      return Arrival.OLD;
    }
    if (batchOriginMs != originMs) {
      return Arrival.FRESH_START;
    }
    boolean laterInSequence = batch.getSequence() > sequence;
    if (batch.getOffsetsUs().isEmpty()) {
      return laterInSequence ? Arrival.NEXT : Arrival.OLD;
    }
    long behindUs = reachedUs - batch.getOffsetsUs().get(0);
    if (behindUs <= 0) {
      return Arrival.NEXT;
    }
    if (!laterInSequence) {
      return Arrival.OLD;
    }
    // One wild time far ahead must not make all that follows late.
    return behindUs > 5 * Framing.US_PER_S ? Arrival.FRESH_START : Arrival.NEXT;
  }

  /** The earliest offset that a new packet can have. */
  long reachedUs() {
    return reachedUs;
  }

  void startAfresh(CsiBatch batch) {
    if (batch.getOrigin().toEpochMilli() != originMs) {
      endSeries();
    }
    originMs = batch.getOrigin().toEpochMilli();
    reachedUs = 0;
  }

  void advance(CsiBatch batch) {
    List<Long> offsetsUs = batch.getOffsetsUs();
    sequence = batch.getSequence();
    reachedUs = Math.max(reachedUs, batch.getCompleteUntilUs());
    if (!offsetsUs.isEmpty()) {
      reachedUs = Math.max(reachedUs, offsetsUs.get(offsetsUs.size() - 1) + 1);
    }
  }

  void endSeries() {
    if (originMs >= 0) {
      endedOriginsMs.addLast(originMs);
    }
    if (endedOriginsMs.size() > REMEMBERED_SERIES) {
      endedOriginsMs.removeFirst();
    }
    originMs = -1;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(originMs);
    out.writeLong(sequence);
    out.writeLong(reachedUs);
    out.writeByte(endedOriginsMs.size());
    for (long ended : endedOriginsMs) {
      out.writeLong(ended);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    originMs = in.readLong();
    sequence = in.readLong();
    reachedUs = in.readLong();
    for (int left = in.readByte(); left > 0; left--) {
      endedOriginsMs.addLast(in.readLong());
    }
  }
}

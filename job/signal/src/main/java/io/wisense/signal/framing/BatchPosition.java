package io.wisense.signal.framing;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.reduced.CleanedSecond;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** How far a device's batches have got, which tells new ones from repeated and late ones. */
final class BatchPosition {
  private static final int REMEMBERED_SERIES = 4;
  private static final int LATE_BATCHES = 3;

  /** What a batch is, compared with those before it. */
  enum Arrival {
    NEXT,
    /** Of a new series, or newer by its sequence though its time has gone back. */
    FRESH_START,
    OLD
  }

  /** A series that ended, or that another displaced and that may yet go on. */
  private record Past(long originMs, long lastSequence) {}

  private final Deque<Past> past = new ArrayDeque<>();
  private long originMs = -1;
  private long sequence;
  private long reachedUs;

  /** When the newest batch reached the bridge. */
  private long receivedAtMs = Long.MAX_VALUE;

  /** The times of a batch's packets or, if it is reduced, the starts of its seconds. */
  static List<Long> timesUs(CsiBatch batch) {
    if (batch.getReduction() == null) {
      return batch.getOffsetsUs();
    }
    List<Long> startsUs = new ArrayList<>(1);
    for (CleanedSecond second : batch.getReduction().getSeconds()) {
      startsUs.add(second.getStartS() * Framing.US_PER_S);
    }
    return startsUs;
  }

  Arrival classify(CsiBatch batch) {
    // A recording keeps its dates, so only the time of reading tells a new reading from a repeat.
    if (batch.getReplay()
        && batch.getSequence() == 0
        && batch.getReceivedAt().toEpochMilli() > receivedAtMs) {
      return Arrival.FRESH_START;
    }
    long batchOriginMs = batch.getOrigin().toEpochMilli();
    if (batchOriginMs != originMs) {
      return isOld(batch) ? Arrival.OLD : Arrival.FRESH_START;
    }
    boolean laterInSequence = batch.getSequence() > sequence;
    List<Long> timesUs = timesUs(batch);
    if (timesUs.isEmpty()) {
      return laterInSequence ? Arrival.NEXT : Arrival.OLD;
    }
    long behindUs = reachedUs - timesUs.get(0);
    if (behindUs <= 0) {
      return Arrival.NEXT;
    }
    if (!laterInSequence) {
      return Arrival.OLD;
    }
    // One wild time far ahead must not make all that follows late.
    return behindUs > 5 * Framing.US_PER_S ? Arrival.FRESH_START : Arrival.NEXT;
  }

  /** A few late batches of a displaced series must not cost the present one its window. */
  private boolean isOld(CsiBatch batch) {
    long leeway = originMs < 0 ? 0 : LATE_BATCHES;
    return past.stream()
        .anyMatch(
            series ->
                series.originMs() == batch.getOrigin().toEpochMilli()
                    && batch.getSequence() - leeway <= series.lastSequence());
  }

  /** The earliest offset that a new packet can have. */
  long reachedUs() {
    return reachedUs;
  }

  void startAfresh(CsiBatch batch) {
    if (batch.getOrigin().toEpochMilli() != originMs) {
      remember(sequence);
      past.removeIf(series -> series.originMs() == batch.getOrigin().toEpochMilli());
    }
    originMs = batch.getOrigin().toEpochMilli();
    reachedUs = 0;
  }

  void advance(CsiBatch batch) {
    List<Long> offsetsUs = batch.getOffsetsUs();
    sequence = batch.getSequence();
    receivedAtMs = batch.getReceivedAt().toEpochMilli();
    reachedUs = Math.max(reachedUs, batch.getCompleteUntilUs());
    if (!offsetsUs.isEmpty()) {
      reachedUs = Math.max(reachedUs, offsetsUs.get(offsetsUs.size() - 1) + 1);
    }
  }

  void endSeries() {
    remember(Long.MAX_VALUE);
    originMs = -1;
  }

  private void remember(long lastSequence) {
    if (originMs >= 0) {
      past.addLast(new Past(originMs, lastSequence));
    }
    if (past.size() > REMEMBERED_SERIES) {
      past.removeFirst();
    }
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeLong(originMs);
    out.writeLong(sequence);
    out.writeLong(reachedUs);
    out.writeByte(past.size());
    for (Past series : past) {
      out.writeLong(series.originMs());
      out.writeLong(series.lastSequence());
    }
    out.writeLong(receivedAtMs);
  }

  void readFrom(DataInput in, int formatVersion) throws IOException {
    originMs = in.readLong();
    sequence = in.readLong();
    reachedUs = in.readLong();
    for (int left = in.readByte(); left > 0; left--) {
      past.addLast(new Past(in.readLong(), in.readLong()));
    }
    receivedAtMs = formatVersion > 1 ? in.readLong() : Long.MAX_VALUE;
  }
}

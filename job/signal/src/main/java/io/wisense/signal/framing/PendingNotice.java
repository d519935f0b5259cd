package io.wisense.signal.framing;

import io.wisense.schemas.CsiBatch;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Stateful;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * An installer's word, waiting for the second in which it was said. It must never reach another:
 * before and after, somebody may be in the room.
 */
final class PendingNotice implements Stateful {
  /** Room for the clocks of the installer's computer and of the bridge to differ. */
  private static final long MAX_EARLY_MS = 2_000;

  private static final long MAX_LATE_MS = 15_000;

  private RoomNotice notice = RoomNotice.NONE;
  private long saidAtMs;

  /** Takes a batch that is a notice. */
  void hear(CsiBatch batch) throws UnusableBatchException {
    try {
      notice = RoomNotice.valueOf(batch.getNotice());
    } catch (IllegalArgumentException e) {
      throw new UnusableBatchException(
          Reason.BAD_VALUES, "its notice is none that this version knows");
    }
    saidAtMs = batch.getReceivedAt().toEpochMilli();
  }

  /** The notice for a second whose packets reached the bridge at this time; mostly none. */
  RoomNotice take(long receivedAtMs) {
    if (receivedAtMs < saidAtMs - MAX_EARLY_MS) {
      return RoomNotice.NONE;
    }
    RoomNotice due = receivedAtMs <= saidAtMs + MAX_LATE_MS ? notice : RoomNotice.NONE;
    notice = RoomNotice.NONE;
    return due;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeUTF(notice.name());
    out.writeLong(saidAtMs);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    notice = RoomNotice.valueOf(in.readUTF());
    saidAtMs = in.readLong();
  }
}

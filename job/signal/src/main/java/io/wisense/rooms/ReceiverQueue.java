package io.wisense.rooms;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.facility.Assignment;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** One receiver's results that wait for those of the others. */
final class ReceiverQueue implements Stateful {
  static final long NEVER = Long.MIN_VALUE / 2;

  /**
   * Live, a room has closed a second or two before it learns that a receiver is back. Leaving these
   * out of a backlog too keeps both the same, and they hold no rate.
   */
  private static final int EARLY_S = 3;

  private final Deque<ReceiverSecond> waiting = new ArrayDeque<>();
  private long newestS = NEVER;
  private long startS = NEVER;
  private boolean awaited = true;

  long newestS() {
    return newestS;
  }

  /** Notes a result, and returns it as the room keeps it. */
  ReceiverSecond note(Respiration result, Assignment assignment, int clockAheadS, long silenceS) {
    long second = ReceiverSecond.secondOf(result, clockAheadS);
    startS = second - newestS > silenceS ? second : startS;
    newestS = second;
    return new ReceiverSecond(result, assignment, clockAheadS, second < startS + EARLY_S);
  }

  void add(ReceiverSecond second) {
    waiting.add(second);
  }

  Optional<ReceiverSecond> oldest() {
    return Optional.ofNullable(waiting.peek());
  }

  void removeOldest() {
    waiting.remove();
  }

  /** False once it has ended, gone silent or fallen behind, and until it has caught up. */
  boolean isAwaited() {
    return awaited;
  }

  void setAwaited(boolean awaited) {
    this.awaited = awaited;
  }

  boolean holdsBack(long second) {
    return awaited && newestS < second;
  }

  boolean isDone() {
    return !awaited && waiting.isEmpty();
  }

  /** The room's time has been set back. */
  void restart() {
    newestS = NEVER;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(newestS);
    out.writeLong(startS);
    out.writeBoolean(awaited);
    out.writeInt(waiting.size());
    for (ReceiverSecond second : waiting) {
      second.writeTo(out);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    newestS = in.readLong();
    startS = in.readLong();
    awaited = in.readBoolean();
    for (int left = in.readInt(); left > 0; left--) {
      waiting.add(ReceiverSecond.read(in));
    }
  }
}

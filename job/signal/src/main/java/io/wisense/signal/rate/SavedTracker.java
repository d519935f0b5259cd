package io.wisense.signal.rate;

import io.wisense.signal.Cause;
import io.wisense.tracker.BedState;
import io.wisense.tracker.BedTracker;
import io.wisense.tracker.Clocks;
import io.wisense.tracker.ExitGuard;
import io.wisense.tracker.Outage;
import io.wisense.tracker.Presence;
import io.wisense.tracker.StaffWord;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The tracker as bytes, for {@link RateEstimation} alone. The job leaves that to Flink.
 *
 * @deprecated It goes with that class.
 */
@Deprecated
final class SavedTracker {
  private SavedTracker() {}

  static void write(BedTracker tracker, DataOutput out) throws IOException {
    out.writeUTF(tracker.state().name());
    out.writeUTF(tracker.cause() == null ? "" : tracker.cause().name());
    out.writeLong(tracker.clocks().lastBreathMs());
    out.writeDouble(tracker.clocks().breathingS());
    out.writeInt(tracker.clocks().knownS());
    out.writeDouble(tracker.clocks().unseenS());
    out.writeInt(tracker.clocks().lostS());
    out.writeInt(tracker.guard().quietS());
    out.writeInt(tracker.guard().guestS());
    out.writeInt(tracker.guard().alarmS());
    out.writeInt(tracker.presence().presentS());
    out.writeInt(tracker.presence().quietS());
    out.writeInt(tracker.presence().movingS());
    out.writeLong(tracker.word().saidMs());
    out.writeBoolean(tracker.word().stands());
    out.writeLong(tracker.outage().seenMs());
    out.writeLong(tracker.outage().graceUntilMs());
  }

  static BedTracker read(DataInput in) throws IOException {
    BedState state = BedState.valueOf(in.readUTF());
    String cause = in.readUTF();
    return new BedTracker(
        state,
        cause.isEmpty() ? null : Cause.valueOf(cause),
        new Clocks(in.readLong(), in.readDouble(), in.readInt(), in.readDouble(), in.readInt()),
        new ExitGuard(in.readInt(), in.readInt(), in.readInt()),
        new Presence(in.readInt(), in.readInt(), in.readInt()),
        new StaffWord(in.readLong(), in.readBoolean()),
        new Outage(in.readLong(), in.readLong()));
  }
}

package io.wisense.signal.rate;

import io.wisense.signal.motion.MotionRun;
import io.wisense.signal.motion.SavedRoom;
import io.wisense.signal.stillness.StillnessProof;
import io.wisense.signal.stillness.StillnessProof.Phase;
import io.wisense.tracker.BedState;
import io.wisense.tracker.Evidence.Decision;
import java.io.DataInput;
import java.io.IOException;

/**
 * In format 2 the default's rate estimation also decided what had become of the person. This reads
 * that decision, for the tracker to take over.
 */
final class SecondFormat {
  /** Counters of steadiness and of the last line, and the confidence's memory. */
  private static final int UNUSED_BYTES = 2 * Integer.BYTES + Long.BYTES + 3 * Double.BYTES;

  private SecondFormat() {}

  /** Reads what was kept to find breathing, and returns the rate that was followed, or 0. */
  static double readKnownHz(DataInput in) throws IOException {
    in.readInt();
    double breathS = in.readDouble();
    in.readFully(new byte[UNUSED_BYTES]);
    return breathS > 0 ? 1 / breathS : 0;
  }

  /** Reads from the proof of stillness to the end of the watch on the chest. */
  static Decision read(DataInput in, StillnessProof stillness, MotionRun motion)
      throws IOException {
    String phase = in.readUTF();
    stillness.read(
        switch (phase) {
          case "BREATHING" -> Phase.MOVING;
          case "STILL" -> Phase.STILL;
          case "TURNED", "LEAVING" -> Phase.SHIFTED;
          default -> Phase.SEEKING;
        },
        in);
    in.readBoolean();
    motion.readFrom(in);
    SavedRoom room = SavedRoom.read(in);
    BedState state =
        switch (phase) {
          case "LOST" -> BedState.UNSEEN;
          case "LEAVING" -> BedState.AWAY;
          case "NOBODY" -> room.wasLeft() ? BedState.AWAY : BedState.EMPTY;
          default -> BedState.WATCHED;
        };
    return new Decision(state, state == BedState.AWAY && room.isEmpty());
  }
}

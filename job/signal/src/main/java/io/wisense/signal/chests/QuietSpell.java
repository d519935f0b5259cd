package io.wisense.signal.chests;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import io.wisense.signal.motion.MotionRun;
import io.wisense.signal.motion.SavedRoom;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * For how long nothing has moved since somebody walked. What starts to move slowly after such a
 * spell, with no walk before it, is a machine.
 */
final class QuietSpell implements Stateful {
  /** Most far chests are found within 40 s. */
  private static final int QUIET_S = 45;

  /** A machine that starts is learnt sooner. What is still seen then is taken for a person. */
  private static final int MAX_SEEN_S = 40;

  private static final int NO_SPELL = -1;

  private int quietS = NO_SPELL;
  private int seenS;
  private double quietStrength;

  boolean isLongEnough() {
    return quietS == QUIET_S;
  }

  /** True if it is long enough on an installer's word. */
  boolean isDeclared() {
    return isLongEnough() && quietStrength == 0;
  }

  /** The strongest movement at the time when it became long enough. */
  double quietStrength() {
    return quietStrength;
  }

  /** Takes every second that has samples. */
  void pass(Movement movement) {
    if (movement == Movement.TURN) {
      end();
    } else if (movement.isWalk() || (movement == Movement.UNDER_WAY && quietS != NO_SPELL)) {
      quietS = 0;
    } else if (quietS != NO_SPELL) {
      quietS = Math.min(QUIET_S, quietS + 1);
    }
  }

  /** Takes what was seen in a second with a window. */
  void see(ChestSighting sighting, boolean hasRhythm) {
    seenS = hasRhythm || sighting.clarity() >= ChestSighting.CLEAR ? seenS + 1 : 0;
    quietStrength = isLongEnough() ? quietStrength : Math.max(1, sighting.strength());
    if (seenS > (isLongEnough() ? MAX_SEEN_S : 0)) {
      end();
    }
  }

  void declare() {
    quietS = QUIET_S;
    quietStrength = 0;
    seenS = 0;
  }

  void end() {
    quietS = NO_SPELL;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(quietS);
    out.writeInt(seenS);
    out.writeDouble(quietStrength);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, NEWEST_FORMAT_VERSION);
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    if (formatVersion == 2) {
      new MotionRun().readFrom(in);
      SavedRoom room = SavedRoom.read(in);
      quietS = room.isEmpty() ? QUIET_S : room.isLeaving() ? 0 : NO_SPELL;
    } else {
      quietS = in.readInt();
    }
    seenS = in.readInt();
    quietStrength = in.readDouble();
  }
}

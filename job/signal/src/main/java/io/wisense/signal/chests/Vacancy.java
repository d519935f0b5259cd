package io.wisense.signal.chests;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Stateful;
import io.wisense.signal.occupancy.MotionRun;
import io.wisense.signal.occupancy.Occupancy;
import io.wisense.signal.occupancy.OccupancyTracker;
import io.wisense.signal.occupancy.OccupancyTracker.Sign;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Whether nobody can be in the room. No stage feeds an earlier one, so GASS keeps this itself, by
 * the same rules as a result's occupancy.
 */
final class Vacancy implements Stateful {
  /** A machine that starts is learnt sooner. What is still seen then is taken for a person. */
  private static final int MAX_SEEN_S = 40;

  private final MotionRun motion = new MotionRun();
  private final OccupancyTracker room = new OccupancyTracker();
  private int seenS;
  private double quietStrength;

  boolean isVacant() {
    return room.occupancy() == Occupancy.ABSENT;
  }

  /** True if it is vacant on an installer's word. */
  boolean isDeclared() {
    return isVacant() && quietStrength == 0;
  }

  /** The strongest movement at the time when the room became vacant. */
  double quietStrength() {
    return quietStrength;
  }

  void pass(boolean moving) {
    room.next(motion.next(moving), Sign.QUIET, true);
  }

  void see(ChestSighting sighting, boolean hasRhythm) {
    boolean seen = hasRhythm || sighting.clarity() >= ChestSighting.CLEAR;
    seenS = seen ? seenS + 1 : 0;
    boolean vacant = isVacant();
    quietStrength = vacant ? quietStrength : Math.max(1, sighting.strength());
    room.next(
        motion.next(false), seenS > (vacant ? MAX_SEEN_S : 0) ? Sign.BREATHING : Sign.QUIET, true);
  }

  void declare() {
    room.declareEmpty();
    quietStrength = 0;
    seenS = 0;
  }

  void end() {
    room.interrupted();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    motion.writeTo(out);
    room.writeTo(out);
    out.writeInt(seenS);
    out.writeDouble(quietStrength);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    motion.readFrom(in);
    room.readFrom(in);
    seenS = in.readInt();
    quietStrength = in.readDouble();
  }
}

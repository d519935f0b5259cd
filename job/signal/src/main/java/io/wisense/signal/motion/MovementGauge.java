package io.wisense.signal.motion;

import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import io.wisense.signal.cleaning.Samples;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Joins frames of gross motion into movements, and says what each one was when it is over. */
final class MovementGauge implements Stateful {
  /**
   * Recorded walks and falls have -25 to -5 dB. Some real receivers give motion of -33 dB in a room
   * where nobody moves.
   */
  private static final double MIN_BODY_POWER = 1.5e-3;

  /** A real walker is missed in up to one second of ten, and may halt at a door. */
  private static final int MAX_REST_S = 2;

  private Gait gait = new Gait();
  private RoomMemory room = new RoomMemory();
  private int restS;
  private long link;
  private int bands;
  private long lastS;

  /** True once a part of this movement has turned out to be a machine that started. */
  private boolean byMachine;

  /**
   * Takes the next frame that has samples.
   *
   * @param pace that of a frame with motion, less any known machine; null for a still frame
   * @param machineStarts true while a new machine is being learnt
   */
  Movement next(long endS, Samples samples, @Nullable Pace pace, boolean machineStarts) {
    boolean cutShort = !follows(endS, samples) && startOver();
    link = samples.link();
    bands = samples.rows().count();
    lastS = endS;
    if (cutShort) {
      // Nobody knows how it ended, so it is no exit.
      return Movement.TURN;
    }
    if (pace != null && (machineStarts || pace.power() > MIN_BODY_POWER)) {
      gait.step(pace);
      room.stir();
      restS = 0;
      byMachine |= machineStarts;
      return Movement.UNDER_WAY;
    }
    room.see(samples.rows(), gait.hasBegun());
    if (!gait.hasBegun()) {
      return Movement.NONE;
    }
    gait.rest();
    return ++restS > MAX_REST_S ? end(samples.vibration().isPresent()) : Movement.NONE;
  }

  private boolean follows(long endS, Samples samples) {
    return samples.link() == link
        && samples.rows().count() == bands
        && endS > lastS
        && endS - lastS <= MAX_REST_S + 1;
  }

  /** Forgets the room, and returns true if a movement was under way. */
  private boolean startOver() {
    boolean moved = gait.hasBegun();
    gait = new Gait();
    room = new RoomMemory();
    byMachine = false;
    return moved;
  }

  private Movement end(boolean machineRuns) {
    Movement verdict = gait.verdict(room.settle());
    boolean wasMachine = byMachine && machineRuns;
    gait = new Gait();
    byMachine = false;
    return wasMachine ? Movement.IN_PLACE : verdict;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    gait.writeTo(out);
    room.writeTo(out);
    out.writeInt(restS);
    out.writeLong(link);
    out.writeInt(bands);
    out.writeLong(lastS);
    out.writeBoolean(byMachine);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    gait.readFrom(in);
    room.readFrom(in);
    restS = in.readInt();
    link = in.readLong();
    bands = in.readInt();
    lastS = in.readLong();
    byMachine = in.readBoolean();
  }
}

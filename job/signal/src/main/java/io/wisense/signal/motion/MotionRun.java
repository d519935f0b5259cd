package io.wisense.signal.motion;

import io.wisense.Internal;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Joins seconds of motion into runs, and says by its length what each may have done so far. */
@Internal
public final class MotionRun implements Stateful {
  /** A second of motion touches two frames, and five touch at most seven. */
  public static final int TURN_FRAMES = 3;

  private static final int WALK_S = 8;

  /** A real walker is missed in up to one second of ten, and may halt at a door. */
  private static final int WALK_FRAMES = 6;

  private static final int MAX_REST_S = 2;

  /** How far a run of motion has got. */
  public enum Reach {
    /** This second has no motion. */
    NONE,
    /** Up to 1 s, which leaves the body where it was. */
    TWITCH,
    /** After 2 s or more, the chest may lie elsewhere. */
    TURN,
    /** After 8 s or more, it may be somebody else's. */
    WALK
  }

  private int frames;
  private int spanS;
  private int restS;

  /** Takes the next second. */
  public Reach next(boolean moving) {
    if (!moving) {
      restS = Math.min(restS + 1, MAX_REST_S + 1);
      return Reach.NONE;
    }
    boolean goesOn = frames > 0 && restS <= MAX_REST_S;
    frames = goesOn ? Math.min(frames + 1, WALK_S) : 1;
    spanS = goesOn ? Math.min(spanS + restS + 1, WALK_S) : 1;
    restS = 0;
    if (spanS >= WALK_S && frames >= WALK_FRAMES) {
      return Reach.WALK;
    }
    return frames >= TURN_FRAMES ? Reach.TURN : Reach.TWITCH;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.write(new byte[] {(byte) frames, (byte) spanS, (byte) restS});
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    frames = in.readByte();
    spanS = in.readByte();
    restS = in.readByte();
  }
}

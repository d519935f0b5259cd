package io.wisense.signal.occupancy;

import io.wisense.Internal;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Joins seconds of gross motion into runs, and says what kind of movement each is so far. */
@Internal
public final class MotionRun implements Stateful {
  /** A second of motion touches two frames, and five touch at most seven. */
  public static final int TURN_FRAMES = 3;

  private static final int WALK_S = 8;

  /** A real walker is missed in up to one second of ten, and may halt at a door. */
  private static final int WALK_FRAMES = 6;

  private static final int MAX_REST_S = 2;

  private int frames;
  private int spanS;
  private int restS;

  /** Takes the next second. */
  public Movement next(boolean moving) {
    if (!moving) {
      restS = Math.min(restS + 1, MAX_REST_S + 1);
      return Movement.NONE;
    }
    boolean goesOn = frames > 0 && restS <= MAX_REST_S;
    frames = goesOn ? Math.min(frames + 1, WALK_S) : 1;
    spanS = goesOn ? Math.min(spanS + restS + 1, WALK_S) : 1;
    restS = 0;
    if (spanS >= WALK_S && frames >= WALK_FRAMES) {
      return Movement.WALK;
    }
    return frames >= TURN_FRAMES ? Movement.TURN : Movement.TWITCH;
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

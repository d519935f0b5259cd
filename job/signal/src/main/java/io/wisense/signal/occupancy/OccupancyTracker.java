package io.wisense.signal.occupancy;

import io.wisense.Internal;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Breathing or motion makes a room {@code PRESENT}. Only a walk that quiet follows makes it {@code
 * ABSENT}. Anything else is {@code UNKNOWN}.
 */
@Internal
public final class OccupancyTracker implements Stateful {
  /** Longer without data, and somebody may have come or gone unseen. */
  public static final int MAX_UNSEEN_S = 8;

  /** Longer than any pause that ends by itself without raising an alert. */
  private static final int PRESENT_AFTER_BREATH_S = 90;

  /** The time that it takes to find breathing again. */
  private static final int PRESENT_AFTER_MOTION_S = 15;

  /** Most far chests are found within 40 s, and an empty room must be known within 60. */
  private static final int QUIET_S = 48;

  /** A hint of breathing holds the verdict back until it has been gone for this long. */
  private static final int HINT_S = 8;

  /** What one second without gross motion shows of the room. */
  public enum Sign {
    /** The followed person breathes. */
    BREATHING,
    /** Only somebody else does. */
    OTHER_BREATHING,
    /** Too little for a rate, and too much for an empty room. */
    HINT,
    QUIET,
    NO_DATA
  }

  private int presentForS;

  /**
   * Seconds without the followed person that a walk still needs to be an exit; 0 if there was none.
   */
  private int exitInS;

  private boolean exited;

  /** True if nothing at all has been seen since that walk. */
  private boolean empty;

  public Occupancy occupancy() {
    if (presentForS > 0) {
      return Occupancy.PRESENT;
    }
    return exited && empty ? Occupancy.ABSENT : Occupancy.UNKNOWN;
  }

  /** True if the followed person has walked out, whether or not somebody else has stayed. */
  public boolean hasSeenExit() {
    return exited;
  }

  /**
   * Takes the next second.
   *
   * @param mayLeave false while somebody is there who cannot have walked out
   */
  public void next(Movement movement, Sign sign, boolean mayLeave) {
    presentForS = Math.max(0, presentForS - 1);
    if (movement != Movement.NONE) {
      moved(movement, mayLeave);
    } else if (sign == Sign.BREATHING) {
      exitInS = 0;
      exited = false;
      presentForS = PRESENT_AFTER_BREATH_S;
    } else if (sign != Sign.NO_DATA) {
      presentForS = sign == Sign.OTHER_BREATHING ? PRESENT_AFTER_BREATH_S : presentForS;
      empty &= sign != Sign.OTHER_BREATHING;
      exited |= exitInS == 1 && sign != Sign.HINT;
      exitInS = exitInS == 0 ? 0 : Math.max(exitInS - 1, sign == Sign.HINT ? HINT_S : 0);
    }
  }

  private void moved(Movement movement, boolean mayLeave) {
    boolean walk = movement == Movement.WALK;
    // A door that swings shut after a walk does not undo it. Somebody who lies down does.
    exitInS = mayLeave && (walk || (exitInS > 0 && movement == Movement.TWITCH)) ? QUIET_S : 0;
    exited = false;
    empty = true;
    presentForS = walk ? PRESENT_AFTER_MOTION_S : Math.max(presentForS, PRESENT_AFTER_MOTION_S);
  }

  /** Takes an installer's word that nobody is there. */
  public void declareEmpty() {
    presentForS = 0;
    exitInS = 0;
    exited = true;
    empty = true;
  }

  /** What looked like a walk was a machine that started. */
  public void cancelExit() {
    exitInS = 0;
  }

  /** Somebody may be there unseen, or have come in while the link was away. */
  public void interrupted() {
    empty = false;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(presentForS);
    out.writeInt(exitInS);
    out.writeBoolean(exited);
    out.writeBoolean(empty);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    presentForS = in.readInt();
    exitInS = in.readInt();
    exited = in.readBoolean();
    empty = in.readBoolean();
  }
}

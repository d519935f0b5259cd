package io.wisense.signal.motion;

import io.wisense.Internal;
import java.io.DataInput;
import java.io.IOException;

/**
 * What stages in format 2 remembered of a room's occupancy.
 *
 * @param isLeaving a walk may still have turned out to be an exit
 * @param wasLeft it had
 * @param isEmpty and nothing had been seen since
 */
@Internal
public record SavedRoom(boolean isLeaving, boolean wasLeft, boolean isEmpty) {
  public static SavedRoom read(DataInput in) throws IOException {
    boolean present = in.readInt() > 0;
    boolean leaving = in.readInt() > 0;
    boolean left = in.readBoolean();
    return new SavedRoom(leaving, left, in.readBoolean() && left && !present);
  }
}

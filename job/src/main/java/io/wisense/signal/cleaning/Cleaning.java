package io.wisense.signal.cleaning;

import io.wisense.schemas.State;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Packet;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Removes each packet's random gain and phase (Lemmas 1 and 2), and averages to 10 samples/s. */
public final class Cleaning implements Stage<Frame, Samples>, Stateful {
  private final Cleaner cleaner;

  /** The cleaning of one device. */
  public Cleaning(Method method) {
    cleaner =
        method.isPaper() ? new AnchorRatio() : new StaticRatio(method.has(Part.PACKET_WEIGHTS));
  }

  @Override
  public Second<Samples> apply(Second<Frame> second) {
    return second.flatMap(
        frame ->
            isFrozen(frame.packets())
                ? Second.decided(second.stamp().withPackets(0), State.POOR_SIGNAL)
                : cleaner.clean(second.stamp(), frame));
  }

  /** A radio never gives the same values for a whole second; rounding would pass for a rhythm. */
  private static boolean isFrozen(List<Packet> packets) {
    return packets.stream().allMatch(packets.get(0)::hasSameValues);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    cleaner.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    cleaner.readFrom(in);
  }
}

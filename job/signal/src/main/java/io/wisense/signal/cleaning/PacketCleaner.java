package io.wisense.signal.cleaning;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Packet;
import java.util.List;

/** Removes each packet's random gain and phase (Lemmas 1 and 2), and averages to 10 samples/s. */
@Internal
public interface PacketCleaner extends Stage<Frame, Samples> {
  /** Returns the frame's samples, or {@code POOR_SIGNAL} if too few of its packets are usable. */
  Second<Samples> clean(Stamp stamp, Frame frame);

  @Override
  default Second<Samples> apply(Second<Frame> second) {
    return second.flatMap(
        frame ->
            isFrozen(frame.packets())
                ? Second.decided(second.stamp().withPackets(0), State.POOR_SIGNAL)
                : clean(second.stamp(), frame));
  }

  /** The stamp with the count of packets that were given at least half their weight. */
  static Stamp counted(Stamp stamp, float[] weights) {
    int usable = 0;
    for (float weight : weights) {
      usable += weight >= 0.5 ? 1 : 0;
    }
    return stamp.withPackets(usable);
  }

  /** A radio never gives the same values for a whole second; rounding would pass for a rhythm. */
  private static boolean isFrozen(List<Packet> packets) {
    return packets.stream().allMatch(packets.get(0)::hasSameValues);
  }
}

package io.wisense.signal.cleaning;

import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.framing.Frame;

/** A profile's way from packets to samples. */
interface Cleaner extends Stateful {
  /** Returns the frame's samples, or {@code POOR_SIGNAL} if too few of its packets are usable. */
  Second<Samples> clean(Stamp stamp, Frame frame);

  /** The stamp with the count of packets that were given at least half their weight. */
  static Stamp counted(Stamp stamp, float[] weights) {
    int usable = 0;
    for (float weight : weights) {
      usable += weight >= 0.5 ? 1 : 0;
    }
    return stamp.withPackets(usable);
  }
}

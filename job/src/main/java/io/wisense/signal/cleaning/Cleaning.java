package io.wisense.signal.cleaning;

import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.framing.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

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
    return second.flatMap(frame -> cleaner.clean(second.stamp(), frame));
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

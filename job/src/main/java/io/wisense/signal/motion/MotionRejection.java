package io.wisense.signal.motion;

import io.wisense.schemas.State;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.cleaning.Samples;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Gives the verdict {@code MOTION} to frames with gross movement, and passes on the rest. */
public final class MotionRejection implements Stage<Samples, Samples>, Stateful {
  /** The motion rejection of one device. */
  public MotionRejection(Profile profile) {}

  @Override
  public Second<Samples> apply(Second<Samples> second) {
    return second.flatMap(
        samples ->
            PhaseSwing.isMotion(samples.rows())
                ? Second.decided(second.stamp(), State.MOTION)
                : second);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {}

  @Override
  public void readFrom(DataInput in) throws IOException {}
}

package io.wisense.signal.motion;

import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * With few packets, one second says little about motion: repeated exercise slips through, and then
 * looks like fast breathing. Over a quarter of a minute it still shows as restlessness.
 */
final class SparseLinkCheck implements Stateful {
  /**
   * At 9 packets/s, fast energy over noise is 0.8 to 1.1 in still rooms, and 1.8 in real exercise.
   */
  private static final double RESTLESS = 1.35;

  private static final double CALM_AGAIN = 1.15;

  /** No single second may decide it. */
  private static final double MAX_RATIO = 3.5;

  private static final double MEMORY_S = 15;

  /** The mean logarithm of that ratio. */
  private double restlessness;

  private boolean restless;

  /** Takes the next frame. True if packets are few, and the last seconds may have been motion. */
  boolean mayHideMotion(double packets, double fastOverNoise) {
    double ratio = packets < Sampling.SPARSE_PACKETS_PER_S ? fastOverNoise : 1;
    restlessness +=
        (Math.log(Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratio))) - restlessness) / MEMORY_S;
    restless = restlessness > Math.log(restless ? CALM_AGAIN : RESTLESS);
    return restless;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(restlessness);
    out.writeBoolean(restless);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    restlessness = in.readDouble();
    restless = in.readBoolean();
  }
}

package io.wisense.signal.combination;

import io.wisense.Internal;
import io.wisense.signal.Stateful;
import io.wisense.signal.gass.RatioStreams;
import java.io.DataInput;
import java.io.DataOutput;
import org.jspecify.annotations.Nullable;

/** The default's combination: a {@link JointSum}, solved once for each winner. */
@Internal
public final class JointCombiner implements StreamCombiner, Stateful {
  private final boolean allStreams;
  private @Nullable JointSum sum;

  /** Sums all streams, or takes only the one over the winner's own denominator. */
  public JointCombiner(boolean allStreams) {
    this.allStreams = allStreams;
  }

  @Override
  public CombinedSignal combine(RatioStreams streams) {
    var weighted = (RatioStreams.Weighted) streams;
    if (sum == null || !sum.isFor(weighted.winner())) {
      sum = new JointSum(weighted.winner(), allStreams);
    }
    return sum.of(weighted.window());
  }

  /** Nothing: the weights follow from the winner, and are kept only to save the work. */
  @Override
  public void writeTo(DataOutput out) {}

  @Override
  public void readFrom(DataInput in) {}
}

package io.wisense.signal.combination;

import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.gass.Winner;
import java.io.DataInput;
import java.io.DataOutput;
import org.jspecify.annotations.Nullable;

/** Aligns the ratio streams, and sums those whose SSNR is at least μ times the best one's. */
public final class Combination implements Stage<RatioStreams, CombinedSignal>, Stateful {
  private final Method method;
  private @Nullable JointSum sum;

  /** The combination of one device. */
  public Combination(Method method) {
    this.method = method;
  }

  @Override
  public Second<CombinedSignal> apply(Second<RatioStreams> second) {
    return second.map(
        streams ->
            streams instanceof RatioStreams.Weighted weighted
                ? sumFor(weighted.winner()).of(weighted.window())
                : AlignedSum.of(((RatioStreams.Computed) streams).streams()));
  }

  private JointSum sumFor(Winner winner) {
    if (sum == null || !sum.isFor(winner)) {
      sum = new JointSum(winner, method.has(Part.COMBINATION));
    }
    return sum;
  }

  /** Nothing: the weights follow from the winner, and are kept only to save the work. */
  @Override
  public void writeTo(DataOutput out) {}

  @Override
  public void readFrom(DataInput in) {}
}

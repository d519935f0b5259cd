package io.wisense.signal.combination;

import io.wisense.Internal;
import io.wisense.signal.Stateful;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.gass.Winner;
import io.wisense.signal.windowing.Window;
import java.io.DataInput;
import java.io.DataOutput;
import org.jspecify.annotations.Nullable;

/** The default's combination: a {@link JointSum}, solved once for each winner. */
@Internal
public final class JointCombiner implements StreamCombiner, Stateful {
  private final boolean allStreams;
  private @Nullable JointSum sum;
  private @Nullable JointSum otherSum;

  /** Sums all streams, or takes only the one over the winner's own denominator. */
  public JointCombiner(boolean allStreams) {
    this.allStreams = allStreams;
  }

  @Override
  public CombinedSignal combine(RatioStreams streams) {
    var weighted = (RatioStreams.Weighted) streams;
    sum = sumFor(weighted.winner(), sum);
    Winner second = weighted.otherWinner();
    otherSum = second == null ? null : sumFor(second, otherSum);
    Window window = weighted.window();
    return CombinedSignal.ofReal(
        sum.of(window),
        window.gaps(),
        weighted.sighting(),
        otherSum == null ? new double[0] : otherSum.of(window));
  }

  private JointSum sumFor(Winner winner, @Nullable JointSum last) {
    return last != null && last.isFor(winner) ? last : new JointSum(winner, allStreams);
  }

  /** Nothing: the weights follow from the winner, and are kept only to save the work. */
  @Override
  public void writeTo(DataOutput out) {}

  @Override
  public void readFrom(DataInput in) {}
}

package io.wisense.signal.combination;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.gass.RatioStreams;
import java.io.DataInput;
import java.io.DataOutput;

/**
 * One device's combination.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class Combination extends ReleasedStage<RatioStreams, CombinedSignal> {
  public Combination(Method method) {
    super(new StageFactory(method).combination());
  }

  /** Nothing: the weights follow from the winner. */
  @Override
  public void writeTo(DataOutput out) {}

  @Override
  public void readFrom(DataInput in) {}
}

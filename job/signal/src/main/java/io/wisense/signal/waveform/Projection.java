package io.wisense.signal.waveform;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.combination.CombinedSignal;

/**
 * One device's projection.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class Projection extends ReleasedStage<CombinedSignal, Waveform> {
  public Projection(Method method) {
    super(new StageFactory(method).projection());
  }
}

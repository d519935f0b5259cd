package io.wisense.signal.cleaning;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.framing.Frame;

/**
 * One device's cleaning.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class Cleaning extends ReleasedStage<Frame, Samples> {
  public Cleaning(Method method) {
    super(new StageFactory(method).cleaning());
  }
}

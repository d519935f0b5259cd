package io.wisense.signal.motion;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.cleaning.Samples;

/**
 * One device's motion rejection.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class MotionRejection extends ReleasedStage<Samples, Samples> {
  public MotionRejection(Method method) {
    super(new StageFactory(method).motionRejection());
  }
}

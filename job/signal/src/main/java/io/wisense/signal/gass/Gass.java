package io.wisense.signal.gass;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.windowing.Window;

/**
 * One device's GASS.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class Gass extends ReleasedStage<Window, RatioStreams> {
  public Gass(Method method) {
    super(new StageFactory(method).gass());
  }
}

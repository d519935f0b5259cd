package io.wisense.signal.windowing;

import io.wisense.signal.Method;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.cleaning.Samples;

/**
 * One device's windowing.
 *
 * @deprecated {@code Chain} runs all the stages of a method.
 */
@Deprecated
public final class Windowing extends ReleasedStage<Samples, Window> {
  public Windowing(Method method) {
    super(new StageFactory(method).windowing());
  }
}

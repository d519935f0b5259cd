package io.wisense.signal.windowing;

import io.wisense.signal.Method;
import io.wisense.signal.Second;
import io.wisense.signal.chain.ReleasedStage;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.ComplexRows;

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

  /** Each window has rows of its own, which the caller may keep. */
  @Override
  public Second<Window> apply(Second<Samples> second) {
    return super.apply(second).map(Windowing::copy);
  }

  private static Window copy(Window window) {
    ComplexRows rows = window.rows();
    ComplexRows own = rows.followedBy(ComplexRows.zeros(rows.count(), 0), rows.length());
    return new Window(own, window.stillS(), window.gaps(), window.vibration());
  }
}

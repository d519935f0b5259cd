package io.wisense.signal.gass;

import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.windowing.Window;
import java.util.List;

/** H_str(m, k): the winner's numerator over each denominator. */
public sealed interface RatioStreams {

  /** The paper's streams, each computed in full. */
  record Computed(List<ComplexSeries> streams) implements RatioStreams {}

  /** The default's streams, as weights on the window, so that only their sum is ever computed. */
  record Weighted(Window window, Winner winner) implements RatioStreams {}
}

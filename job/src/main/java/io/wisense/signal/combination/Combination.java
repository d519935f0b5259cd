package io.wisense.signal.combination;

import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.gass.RatioStreams;

/** Aligns the ratio streams, and sums those whose SSNR is at least μ times the best one's. */
public final class Combination implements Stage<RatioStreams, CombinedSignal> {
  private final Method method;

  /** A combination, which any number of devices can share. */
  public Combination(Method method) {
    this.method = method;
  }

  @Override
  public Second<CombinedSignal> apply(Second<RatioStreams> second) {
    return second.map(
        streams ->
            streams instanceof RatioStreams.Weighted weighted
                ? JointSum.of(weighted, method.has(Part.COMBINATION))
                : AlignedSum.of(((RatioStreams.Computed) streams).streams()));
  }
}

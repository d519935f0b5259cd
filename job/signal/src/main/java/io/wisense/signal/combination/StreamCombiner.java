package io.wisense.signal.combination;

import io.wisense.Internal;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.gass.RatioStreams;

/** Aligns the ratio streams, and sums those whose SSNR is at least μ times the best one's. */
@Internal
public interface StreamCombiner extends Stage<RatioStreams, CombinedSignal> {
  /** The sum of streams that come from the same profile's search. */
  CombinedSignal combine(RatioStreams streams);

  @Override
  default Second<CombinedSignal> apply(Second<RatioStreams> second) {
    return second.map(this::combine);
  }
}

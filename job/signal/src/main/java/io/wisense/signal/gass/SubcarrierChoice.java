package io.wisense.signal.gass;

import io.wisense.Internal;
import java.util.List;

/** How a focused search picks its subcarriers. The best weights follow from those. */
@Internal
public enum SubcarrierChoice {
  /** Problem P1, by a genetic search. */
  GENETIC,
  /** The best single ratio. */
  BEST_PAIR,
  /** All of them, with no search. */
  ALL;

  Winner choose(Focus focus, List<double[]> ancestors, long seed) {
    return switch (this) {
      case GENETIC -> Winner.search(focus, ancestors, seed);
      case BEST_PAIR -> Winner.bestPair(focus);
      case ALL -> Winner.ofAll(focus);
    };
  }
}

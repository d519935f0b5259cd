package io.wisense.signal.gass;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.windowing.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** H_str(m, k): the winner's numerator over each denominator. */
public sealed interface RatioStreams {

  /** The paper's streams, each computed in full. */
  record Computed(List<ComplexSeries> streams) implements RatioStreams {}

  /**
   * The default's streams, as weights on the window, so that only their sum is ever computed.
   *
   * @param otherWinner the winner for a second person, if one is in view
   */
  record Weighted(
      Window window, Winner winner, ChestSighting sighting, @Nullable Winner otherWinner)
      implements RatioStreams {
    /** The streams of one person, of whose reflection nothing is known. */
    public Weighted(Window window, Winner winner) {
      this(window, winner, ChestSighting.NONE, null);
    }
  }
}

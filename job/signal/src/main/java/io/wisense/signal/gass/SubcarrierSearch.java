package io.wisense.signal.gass;

import io.wisense.Internal;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.windowing.Window;

/** GASS: chooses subcarriers and weights by a genetic search, and builds the ratio streams. */
@Internal
public interface SubcarrierSearch extends Stage<Window, RatioStreams> {
  /**
   * The streams of the next window.
   *
   * @param endS the window's place in its series. It seeds the search, so that a replay or a
   *     restart finds the same winner
   */
  RatioStreams streams(Window window, long endS);

  @Override
  default Second<RatioStreams> apply(Second<Window> second) {
    return second.map(window -> streams(window, second.stamp().endS()));
  }
}

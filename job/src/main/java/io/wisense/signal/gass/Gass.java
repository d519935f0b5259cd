package io.wisense.signal.gass;

import io.wisense.signal.Method;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.windowing.Window;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Chooses subcarriers and weights by a genetic search, and builds the ratio streams from them. */
public final class Gass implements Stage<Window, RatioStreams>, Stateful {
  private final boolean paper;
  private final FocusedSearch focused;

  /** The search of one device. */
  public Gass(Method method) {
    paper = method.isPaper();
    focused = new FocusedSearch(method);
  }

  @Override
  public Second<RatioStreams> apply(Second<Window> second) {
    // The seed is the data's own position, so that a replay or a restart finds the same winner.
    long endS = second.stamp().endS();
    return second.map(
        window ->
            paper
                ? PaperSearch.streams(window.rows(), endS)
                : new RatioStreams.Weighted(window, focused.winner(window, endS)));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    focused.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    focused.readFrom(in);
  }
}

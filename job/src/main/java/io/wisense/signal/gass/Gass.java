package io.wisense.signal.gass;

import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import io.wisense.signal.windowing.Window;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Chooses subcarriers and weights by a genetic search, and builds the ratio streams from them. */
public final class Gass implements Stage<Window, RatioStreams>, Stateful {
  /** The search of one device. */
  public Gass(Profile profile) {}

  @Override
  public Second<RatioStreams> apply(Second<Window> second) {
    // The seed is the data's own position, so that a replay or a restart finds the same winner.
    return second.map(window -> PaperSearch.streams(window.rows(), second.stamp().endS()));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {}

  @Override
  public void readFrom(DataInput in) throws IOException {}
}

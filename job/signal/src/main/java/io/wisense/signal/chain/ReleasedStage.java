package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Keeps a stage's class from release 0.1.0 working, by passing all on to the factory's stage. */
@Internal
public abstract class ReleasedStage<I, O> implements Stage<I, O>, Stateful {
  private final Stage<I, O> stage;

  protected ReleasedStage(Stage<I, O> stage) {
    this.stage = stage;
  }

  @Override
  public Second<O> apply(Second<I> second) {
    return stage.apply(second);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    if (stage instanceof Stateful stateful) {
      stateful.writeTo(out);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    if (stage instanceof Stateful stateful) {
      stateful.readFrom(in, formatVersion);
    }
  }

  @Override
  public int formatVersion() {
    return stage instanceof Stateful stateful ? stateful.formatVersion() : 1;
  }
}

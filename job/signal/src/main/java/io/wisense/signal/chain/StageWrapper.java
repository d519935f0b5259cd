package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.signal.Stage;
import java.util.function.Supplier;

/** Stands between a {@link Chain} and each of its stages, to time, watch or restore it. */
@Internal
public interface StageWrapper {
  /** Leaves every stage as it is. */
  StageWrapper NONE =
      new StageWrapper() {
        @Override
        public <I, O> Stage<I, O> wrap(String uid, Supplier<Stage<I, O>> fresh) {
          return fresh.get();
        }
      };

  /** Returns what the chain calls in place of the stage that {@code fresh} makes. */
  <I, O> Stage<I, O> wrap(String uid, Supplier<Stage<I, O>> fresh);
}

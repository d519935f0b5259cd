package io.wisense.benchmarks;

import io.wisense.bench.Ward;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.chain.StageWrapper;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * One room's stages, of which one is run apart. Its output stays in a field, to be not optimised
 * out.
 */
final class SteppedChain implements StageWrapper {
  private final Supplier<CsiBatch> batches;
  private final String timedUid;
  private final Framing framing = new Framing();
  private final Stage<Frame, Respiration> stages;
  private boolean reachedTimed;
  private CsiBatch batch;
  private Runnable timed;
  Second<?> output;

  SteppedChain(int room, Profile profile, String timedUid) {
    batches = Ward.batches(room, Instant.EPOCH);
    this.timedUid = timedUid;
    stages = Chain.stages(profile, this);
  }

  /** The timed stage only notes its input, and those after it never get a value. */
  @Override
  public <I, O> Stage<I, O> wrap(String uid, Supplier<Stage<I, O>> fresh) {
    Stage<I, O> stage = fresh.get();
    if (!uid.equals(timedUid)) {
      return stage;
    }
    reachedTimed = true;
    return second -> {
      timed = () -> output = stage.apply(second);
      return Second.end(second.stamp());
    };
  }

  void runEarlierStages() throws UnusableBatchException {
    batch = batches.get();
    if (reachedTimed) {
      framing.accept(batch, stages::apply);
    }
  }

  /** Framing comes before the stages, and is timed when none of them is. */
  void runTimedStage() throws UnusableBatchException {
    if (reachedTimed) {
      timed.run();
    } else {
      framing.accept(batch, frame -> output = frame);
    }
  }
}

package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Method;
import io.wisense.signal.Stage;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import java.util.function.Consumer;

/**
 * One device's stages, called one after another. It gives the same results as the job does with the
 * default thresholds.
 */
public final class Chain {
  private final Framing framing = new Framing();
  private final StageFactory factory;
  private final Stage<Frame, Respiration> stages;
  private final UsualTracking tracking = new UsualTracking();

  /** The stages of a method. */
  public Chain(Method method) {
    factory = new StageFactory(method);
    stages = stages(method, StageWrapper.NONE);
  }

  /** All stages after framing, as one. */
  @Internal
  public static Stage<Frame, Respiration> stages(Method method, StageWrapper wrapper) {
    var start = new Calls<Frame>(new StageFactory(method), wrapper, frame -> frame);
    return ((Calls<Respiration>) StageFlow.throughAllStages(start)).soFar();
  }

  /** Passes on the result of each second that the batch completes. */
  public void accept(CsiBatch batch, Consumer<Respiration> results) throws UnusableBatchException {
    factory.checkFits(batch);
    framing.accept(
        batch,
        frame -> {
          Respiration result = tracking.apply(stages.apply(frame)).value();
          if (result != null) {
            results.accept(result);
          }
        });
  }

  private record Calls<T>(StageFactory factory, StageWrapper wrapper, Stage<Frame, T> soFar)
      implements StageFlow<T> {
    @Override
    public <O> StageFlow<O> then(String uid, String name, Maker<T, O> maker) {
      Stage<T, O> stage = wrapper.wrap(uid, () -> maker.make(factory));
      return new Calls<>(factory, wrapper, frame -> stage.apply(soFar.apply(frame)));
    }
  }
}

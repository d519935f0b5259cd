package io.wisense.signal.chain;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Method;
import io.wisense.signal.Second;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.combination.Combination;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.signal.gass.Gass;
import io.wisense.signal.motion.MotionRejection;
import io.wisense.signal.rate.RateEstimation;
import io.wisense.signal.waveform.Projection;
import io.wisense.signal.waveform.Waveform;
import io.wisense.signal.windowing.Window;
import io.wisense.signal.windowing.Windowing;
import java.util.function.Consumer;

/** One device's stages, in the topology's order. It gives the same results as the job. */
public final class Chain {
  private final Framing framing = new Framing();
  private final Cleaning cleaning;
  private final MotionRejection motion;
  private final Windowing windowing;
  private final Gass gass;
  private final Combination combination;
  private final Projection projection;
  private final RateEstimation rate;

  /** The stages of a method. */
  public Chain(Method method) {
    cleaning = new Cleaning(method);
    motion = new MotionRejection(method);
    windowing = new Windowing(method);
    gass = new Gass(method);
    combination = new Combination(method);
    projection = new Projection(method);
    rate = new RateEstimation(method);
  }

  /** Passes on the result of each second that the batch completes. */
  public void accept(CsiBatch batch, Consumer<Respiration> results) throws UnusableBatchException {
    framing.accept(
        batch,
        frame -> {
          Second<Window> window = windowing.apply(motion.apply(cleaning.apply(frame)));
          Second<Waveform> waveform = projection.apply(combination.apply(gass.apply(window)));
          Respiration result = rate.apply(waveform).value();
          if (result != null) {
            results.accept(result);
          }
        });
  }
}

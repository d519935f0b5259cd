package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Stage;
import io.wisense.signal.framing.Frame;
import java.io.Serializable;

/**
 * Seconds on their way through the stages, however they travel: as a Flink stream, or by plain
 * calls.
 */
@Internal
public interface StageFlow<T> {
  /** The stages in their order, from 1 s frames to results. */
  static StageFlow<Respiration> throughAllStages(StageFlow<Frame> frames) {
    return frames
        .then("cleaning", "cleaning", StageFactory::cleaning)
        .then("motion", "motion rejection", StageFactory::motionRejection)
        .then("windowing", "sliding window", StageFactory::windowing)
        .then("gass", "GASS", StageFactory::gass)
        .then("combination", "combination", StageFactory::combination)
        .then("projection", "projection", StageFactory::projection)
        .then("rate", "ACF rate", StageFactory::rateEstimation);
  }

  /**
   * The flow after one more stage.
   *
   * @param uid names the stage's state in savepoints, and can never change
   * @param name names the stage in metrics, and can never change either
   */
  <O> StageFlow<O> then(String uid, String name, Maker<T, O> maker);

  /** Picks one of the factory's stages. */
  interface Maker<I, O> extends Serializable {
    Stage<I, O> make(StageFactory factory);
  }
}

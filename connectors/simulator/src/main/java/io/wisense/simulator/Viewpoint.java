package io.wisense.simulator;

import io.wisense.Internal;
import java.util.SplittableRandom;

/**
 * Which of a room's receivers a scene is seen by. All see the same breaths at the same times,
 * through paths of their own.
 *
 * @param receiver counts from 0
 * @param spreadDb wherever the chest comes to lie, it is weaker than the scene says by up to this
 */
@Internal
public record Viewpoint(int receiver, double spreadDb) {
  /** The only receiver of a room. */
  public static final Viewpoint ONLY = new Viewpoint(0, 0);

  /** Refuses a spread that makes no sense. */
  public Viewpoint {
    if (!(spreadDb >= 0 && spreadDb <= 100)) {
      throw new IllegalArgumentException("the spread must be 0 to 100 dB, not " + spreadDb);
    }
  }

  /** Chooses this receiver's paths and noise. */
  long seedIn(Scene scene) {
    return receiver == 0
        ? scene.seed()
        : new SplittableRandom(scene.seed() + receiver).split().nextLong();
  }
}

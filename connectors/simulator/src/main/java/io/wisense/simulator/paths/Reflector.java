package io.wisense.simulator.paths;

import io.wisense.Internal;
import java.util.SplittableRandom;

/** Something in the room beside the person, which adds moving paths to the channel. */
@Internal
public interface Reflector {
  /**
   * Places it in a room.
   *
   * @param chestPathM where the person's chest lies at the start
   */
  Paths place(SplittableRandom random, double chestPathM);

  /** Its paths in one room. */
  interface Paths {
    /** Adds them at a time, which must not run backwards. */
    void addTo(PathSum channel, double timeS);
  }
}

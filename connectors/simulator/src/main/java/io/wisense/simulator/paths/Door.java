package io.wisense.simulator.paths;

import io.wisense.Internal;
import java.util.SplittableRandom;

/**
 * A door or a chair that is moved at a given time. A static path as strong as a near chest appears
 * or goes.
 */
@Internal
public record Door(double atS) implements Reflector {
  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    double lengthM = random.nextDouble(7, 17);
    boolean appears = random.nextBoolean();
    return (channel, timeS) -> {
      if (timeS >= atS == appears) {
        channel.addPath(PathSum.NEAR_CHEST_GAIN, 0, lengthM);
      }
    };
  }
}

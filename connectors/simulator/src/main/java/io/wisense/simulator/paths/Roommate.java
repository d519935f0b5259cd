package io.wisense.simulator.paths;

import io.wisense.Internal;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.SplittableRandom;

/** A second person, who lies still and breathes, on a path 5 m longer than the first one's. */
@Internal
public record Roommate(ChestWaveform chest, double bnrDb) implements Reflector {
  /** How much weaker than the sleeper a roommate is in the standard scene. */
  public static final double WEAKER_DB = 10;

  private static final double FURTHER_M = 5;
  private static final double WAVELENGTH_M = 299_792_458 / 2.452e9;
  private static final double BREATH_M = 0.010;

  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    double gain = PathSum.NOISE_GAIN * Math.pow(10, bnrDb / 20);
    double lengthM = chestPathM + FURTHER_M + random.nextDouble(WAVELENGTH_M);
    return (channel, timeS) -> channel.addPath(gain, 0, lengthM + BREATH_M * chest.at(timeS));
  }
}

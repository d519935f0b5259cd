package io.wisense.simulator.paths;

import io.wisense.Internal;
import java.util.SplittableRandom;

/**
 * The slow unrest of a real empty room: a few faint paths whose gains wander, each at a pace of its
 * own. At their level, an added chest is found about as often as in three real empty rooms.
 */
@Internal
public record Clutter() implements Reflector {
  private static final int PATHS = 5;

  /** The strongest path, relative to the static channel. Each further one is 3 dB weaker. */
  private static final double MIN_DB = -47;

  private static final double MAX_DB = -39;
  private static final double MIN_MEMORY_S = 1;
  private static final double MAX_MEMORY_S = 8;

  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    return new Wandering(random);
  }

  private static final class Wandering implements Paths {
    private final SplittableRandom random;
    private final double strongestDb;
    private final double[] lengthsM;
    private final double[] memoriesS;
    private final double[][] gains = new double[PATHS][2];
    private double lastS = Double.NEGATIVE_INFINITY;

    Wandering(SplittableRandom random) {
      this.random = random;
      strongestDb = random.nextDouble(MIN_DB, MAX_DB);
      lengthsM = random.doubles(PATHS, 4, 40).toArray();
      memoriesS = random.doubles(PATHS, MIN_MEMORY_S, MAX_MEMORY_S).toArray();
    }

    @Override
    public void addTo(PathSum channel, double timeS) {
      for (int p = 0; p < PATHS; p++) {
        double kept = Math.exp((lastS - timeS) / memoriesS[p]);
        double deviation = Math.pow(10, (strongestDb - 3 * p) / 20) / Math.sqrt(2);
        for (int part = 0; part < 2; part++) {
          gains[p][part] =
              kept * gains[p][part]
                  + deviation * Math.sqrt(1 - kept * kept) * random.nextGaussian();
        }
        channel.addPath(gains[p][0], gains[p][1], lengthsM[p]);
      }
      lastS = timeS;
    }
  }
}

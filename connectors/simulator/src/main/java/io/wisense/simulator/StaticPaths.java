package io.wisense.simulator;

import java.util.SplittableRandom;

/** The static paths: a direct one of 2 m and a dozen weaker ones, whose gains drift. */
final class StaticPaths {
  private static final int PATHS = 13;
  private static final double DIRECT_M = 2;
  private static final double MEAN_EXCESS_M = 8;
  private static final double DRIFT_PER_ROOT_S = 0.002;
  private static final double DRIFT_STEP_S = 0.05;

  private final SplittableRandom random;
  private final Channel[] paths = new Channel[PATHS];
  private final Channel sum = new Channel();
  private double driftedUntilS;

  /** A random room whose static channel has a mean power of 1. */
  StaticPaths(SplittableRandom random) {
    this.random = random;
    var unscaled = new Channel[PATHS];
    var total = new Channel();
    for (int p = 0; p < PATHS; p++) {
      double excessM = p == 0 ? 0 : MEAN_EXCESS_M * random.nextExponential();
      double gain = p == 0 ? 1 : random.nextDouble(0.15, 0.5) * Math.exp(-excessM / 16);
      unscaled[p] = new Channel();
      unscaled[p].addPath(gain, 0, DIRECT_M + excessM);
      total.add(unscaled[p], 1, 0);
    }
    double scale = 1 / Math.sqrt(total.power(-Channel.EDGE, Channel.EDGE));
    for (int p = 0; p < PATHS; p++) {
      paths[p] = new Channel();
      paths[p].add(unscaled[p], scale, 0);
    }
    sum.add(total, scale, 0);
  }

  /** A copy of the static channel at a time, which must not run backwards. */
  Channel at(double timeS) {
    double step = DRIFT_PER_ROOT_S * Math.sqrt(DRIFT_STEP_S / 2);
    for (; driftedUntilS < timeS; driftedUntilS += DRIFT_STEP_S) {
      for (Channel path : paths) {
        sum.add(path, step * random.nextGaussian(), step * random.nextGaussian());
      }
    }
    var copy = new Channel();
    copy.add(sum, 1, 0);
    return copy;
  }
}

package io.wisense.simulator;

import java.util.SplittableRandom;

/** Breathing as a change of path length: in for 40% of a breath, out for 60%, with 3% jitter. */
public final class Chest {
  private static final double SWING_M = 0.010;
  private static final double INHALE_SHARE = 0.4;
  private static final double JITTER = 0.03;

  private final SplittableRandom random;
  private double progress;
  private double stretch = 1;

  /** A chest at a random point of its breath. */
  public Chest(SplittableRandom random) {
    this.random = random;
    progress = random.nextDouble();
  }

  /** Breathes on for a while. */
  public void breathe(double rateBpm, double elapsedS) {
    progress += elapsedS * rateBpm / 60 / stretch;
    if (progress >= 1) {
      progress %= 1;
      stretch = 1 + JITTER * random.nextGaussian();
    }
  }

  /** How much longer the path is than at rest, 0 to 10 mm. */
  public double displacementM() {
    double filled =
        progress < INHALE_SHARE ? progress / INHALE_SHARE : (1 - progress) / (1 - INHALE_SHARE);
    return SWING_M * (1 - Math.cos(Math.PI * filled)) / 2;
  }
}

package io.wisense.simulator;

import io.wisense.simulator.paths.BodyMovement;
import io.wisense.simulator.paths.PathSum;
import io.wisense.simulator.paths.Reflector;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * A path by way of a moving part of the body.
 *
 * @param swingM how far the length swings from peak to peak
 * @param paces true for a steady speed each way, false for a sine
 */
record LimbPath(
    double gain, double lengthM, double swingM, double frequencyHz, double phaseRad, boolean paces)
    implements Reflector.Paths {

  /** A turn that takes longer is a slow one. Recorded people lay down at half a walker's speed. */
  private static final double QUICK_TURN_S = 5;

  /** The limbs that move in an episode; none if it is a still one. */
  static List<Reflector.Paths> of(Episode episode, SplittableRandom random) {
    return switch (episode.activity()) {
      // Pacing up and down: 4 m twice in about 8 s.
      case WALKING -> three(() -> random(random, 14, 20, 4, random.nextDouble(0.1, 0.15)).pacing());
      case TURNING ->
          episode.seconds() > QUICK_TURN_S ? List.of(BodyMovement.shifting(random)) : quick(random);
      case FIDGETING, TWITCHING -> quick(random);
      case EXERCISE ->
          three(() -> random(random, 20, 30, random.nextDouble(0.3, 1), episode.rateBpm() / 60));
      case SHIFTING -> List.of(BodyMovement.shifting(random));
      case STROLLING -> List.of(BodyMovement.strolling(random));
      case EMPTY, BREATHING, PAUSE, SHALLOW, FADING, WAXING -> List.of();
    };
  }

  private static List<Reflector.Paths> quick(SplittableRandom random) {
    return three(() -> random(random, 14, 24, 0.8, random.nextDouble(0.2, 0.4)));
  }

  private static List<Reflector.Paths> three(Supplier<LimbPath> limb) {
    return List.of(limb.get(), limb.get(), limb.get());
  }

  private static LimbPath random(
      SplittableRandom random, double leastDb, double mostDb, double swingM, double frequencyHz) {
    return new LimbPath(
        Math.pow(10, -random.nextDouble(leastDb, mostDb) / 20),
        random.nextDouble(5, 15),
        swingM,
        frequencyHz,
        random.nextDouble(2 * Math.PI),
        false);
  }

  private LimbPath pacing() {
    return new LimbPath(gain, lengthM, swingM, frequencyHz, phaseRad, true);
  }

  @Override
  public void addTo(PathSum channel, double timeS) {
    double angleRad = 2 * Math.PI * frequencyHz * timeS + phaseRad;
    double reach = paces ? Math.asin(Math.sin(angleRad)) / (Math.PI / 2) : Math.sin(angleRad);
    channel.addPath(gain, 0, lengthM + swingM / 2 * reach);
  }
}

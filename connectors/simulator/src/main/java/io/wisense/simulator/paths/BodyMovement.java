package io.wisense.simulator.paths;

import io.wisense.Internal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A body that moves at a resident's pace: three paths whose lengths grow and shrink by turns. At
 * these speeds the channel changes as fast as it did for 22 recorded people.
 */
@Internal
public final class BodyMovement implements Reflector.Paths {
  private static final Pace SHIFTING = new Pace(-3, 3, 0.05, 0.35, 0.6, 1.4);
  private static final Pace STROLLING = new Pace(3, 9, 0.1, 0.7, 2, 6);

  /** A limb takes about this long to reach its speed. */
  private static final double INERTIA_S = 0.1;

  /** The ranges of a path's level over a near chest, of its speed, and of its time one way. */
  private record Pace(
      double leastDb,
      double mostDb,
      double slowestMPerS,
      double fastestMPerS,
      double shortestS,
      double longestS) {}

  private final List<Path> paths;

  private BodyMovement(Pace pace, SplittableRandom random) {
    paths = Stream.generate(() -> new Path(pace, random.split())).limit(3).toList();
  }

  /** Turning over, getting in or out of bed, or reaching for something. */
  public static BodyMovement shifting(SplittableRandom random) {
    return new BodyMovement(SHIFTING, random);
  }

  public static BodyMovement strolling(SplittableRandom random) {
    return new BodyMovement(STROLLING, random);
  }

  @Override
  public void addTo(PathSum channel, double timeS) {
    paths.forEach(path -> path.addTo(channel, timeS));
  }

  private static final class Path {
    private final Pace pace;
    private final SplittableRandom random;
    private final double gain;
    private double lengthM;
    private double speedMPerS;
    private double wantedMPerS;
    private double lastS = Double.NaN;
    private double reversesAtS;

    Path(Pace pace, SplittableRandom random) {
      this.pace = pace;
      this.random = random;
      gain =
          PathSum.NEAR_CHEST_GAIN * Math.pow(10, random.nextDouble(pace.leastDb, pace.mostDb) / 20);
      lengthM = random.nextDouble(7, 17);
      wantedMPerS = random.nextBoolean() ? 1 : -1;
    }

    void addTo(PathSum channel, double timeS) {
      if (timeS >= reversesAtS) {
        wantedMPerS =
            -Math.signum(wantedMPerS) * random.nextDouble(pace.slowestMPerS, pace.fastestMPerS);
        reversesAtS = timeS + random.nextDouble(pace.shortestS, pace.longestS);
      }
      double elapsedS = Double.isNaN(lastS) ? 0 : timeS - lastS;
      lastS = timeS;
      speedMPerS += (wantedMPerS - speedMPerS) * Math.min(1, elapsedS / INERTIA_S);
      lengthM += speedMPerS * elapsedS;
      channel.addPath(gain, 0, lengthM);
    }
  }
}

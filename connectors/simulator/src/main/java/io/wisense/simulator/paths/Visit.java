package io.wisense.simulator.paths;

import io.wisense.Internal;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.chests.IrregularBreathing;
import java.util.SplittableRandom;

/**
 * Somebody walks in, stands at the bedside, and walks out. There they breathe, sway, and reach for
 * something now and then. With no time at the bedside, they only walk through the room.
 */
@Internal
public record Visit(double fromS, double walkInS, double bedsideS, double walkOutS)
    implements Reflector {
  private static final double BREATH_M = 0.010;
  private static final double SWAY_M = 0.01;
  private static final double MAX_WEAKER_DB = 10;
  private static final double MEAN_S_BETWEEN_REACHES = 20;
  private static final double USUAL_WALK_S = 8;

  /** A visit whose walks take a usual time. */
  public static Visit of(double fromS, double bedsideS) {
    return new Visit(fromS, USUAL_WALK_S, bedsideS, bedsideS > 0 ? USUAL_WALK_S : 0);
  }

  /** When the visitor has gone. */
  public double untilS() {
    return fromS + walkInS + bedsideS + walkOutS;
  }

  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    Paths walkIn = BodyMovement.strolling(random);
    Paths walkOut = bedsideS > 0 ? BodyMovement.strolling(random) : walkIn;
    Paths bedside = new Bedside(random, bedsideS);
    return (channel, timeS) -> {
      double intoS = timeS - fromS;
      if (intoS < 0 || timeS >= untilS()) {
        return;
      }
      if (intoS < walkInS) {
        walkIn.addTo(channel, timeS);
      } else if (intoS < walkInS + bedsideS) {
        bedside.addTo(channel, intoS - walkInS);
      } else {
        walkOut.addTo(channel, timeS);
      }
    };
  }

  /** Its times count from the visitor's arrival. */
  private static final class Bedside implements Paths {
    private final SplittableRandom random;
    private final ChestWaveform chest;
    private final double chestGain;
    private final double chestPathM;
    private final double bodyPathM;
    private final double[] swaysHz;
    private Paths arm = (channel, timeS) -> {};
    private double reachesAtS;
    private double restsAtS;

    Bedside(SplittableRandom random, double seconds) {
      this.random = random;
      double rateBpm = random.nextDouble(12, 20);
      chest = IrregularBreathing.generate(random.nextLong(), timeS -> rateBpm, seconds + 1);
      chestGain = PathSum.NEAR_CHEST_GAIN * Math.pow(10, -random.nextDouble(MAX_WEAKER_DB) / 20);
      chestPathM = random.nextDouble(7, 17);
      bodyPathM = random.nextDouble(7, 17);
      swaysHz = random.doubles(3, 0.03, 0.4).toArray();
    }

    @Override
    public void addTo(PathSum channel, double timeS) {
      double swayM = 0;
      for (double swayHz : swaysHz) {
        swayM += SWAY_M / swaysHz.length * Math.sin(2 * Math.PI * swayHz * timeS);
      }
      channel.addPath(chestGain, 0, chestPathM + swayM + BREATH_M * chest.at(timeS));
      channel.addPath(PathSum.BODY_GAIN, 0, bodyPathM + swayM);
      if (timeS >= restsAtS) {
        arm = BodyMovement.shifting(random);
        reachesAtS = timeS + MEAN_S_BETWEEN_REACHES * random.nextExponential();
        restsAtS = reachesAtS + random.nextDouble(0.5, 3);
      }
      if (timeS >= reachesAtS) {
        arm.addTo(channel, timeS);
      }
    }
  }
}

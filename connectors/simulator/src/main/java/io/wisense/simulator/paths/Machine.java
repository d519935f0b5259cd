package io.wisense.simulator.paths;

import io.wisense.Internal;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * A machine that runs from a given time on, and stands still before. Its strength is given as a
 * BNR, like a chest's; a near chest has +5 dB.
 */
@Internal
public record Machine(Kind kind, double fromS) implements Reflector {
  private static final double FAN_DB = 0;
  private static final double OSCILLATING_FAN_DB = -6;
  private static final double PUMP_DB = -8;
  private static final double BLADE_SWING_M = 0.15;
  private static final double SWEEP_M = 0.1;
  private static final double SMALL_SWEEP_M = 0.01;
  private static final double PUMP_SWING_M = 0.003;
  private static final double SPEED_WANDER = 0.005;
  private static final double BLADE_SWELL_DB = 3;

  /** The machines that can be simulated. */
  public enum Kind {
    /** Blades that pass 4 to 22 times a second. */
    FAN,
    /** Weaker blades and a body, which sweep to and fro every 7 to 15 s. */
    OSCILLATING_FAN,
    /** A vibration about twice a second. */
    PUMP,
    /**
     * A perfectly regular movement of 1 or 10 cm either way every 7 to 15 s, with no blades in
     * view.
     */
    SWEEP;

    /** The name on the command line. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    double lengthM = random.nextDouble(7, 17);
    DoubleUnaryOperator gain = bnrDb -> PathSum.NOISE_GAIN * Math.pow(10, bnrDb / 20);
    DoubleUnaryOperator blades = wave(random, random.nextDouble(4, 22), SPEED_WANDER);
    return switch (kind) {
      case FAN -> path(gain.applyAsDouble(FAN_DB), lengthM, BLADE_SWING_M, blades);
      case PUMP ->
          path(
              gain.applyAsDouble(PUMP_DB),
              lengthM,
              PUMP_SWING_M,
              wave(random, random.nextDouble(1.7, 2.3), SPEED_WANDER));
      case SWEEP ->
          path(
              gain.applyAsDouble(OSCILLATING_FAN_DB),
              lengthM,
              random.nextBoolean() ? SMALL_SWEEP_M : SWEEP_M,
              wave(random, 1 / random.nextDouble(7, 15), 0));
      case OSCILLATING_FAN -> {
        DoubleUnaryOperator sweep = wave(random, 1 / random.nextDouble(7, 15), 0);
        Paths body =
            path(
                gain.applyAsDouble(OSCILLATING_FAN_DB),
                lengthM + random.nextDouble(0.2, 0.4),
                SWEEP_M,
                sweep);
        yield (channel, timeS) -> {
          double turned = sweep.applyAsDouble(timeS);
          body.addTo(channel, timeS);
          channel.addPath(
              gain.applyAsDouble(OSCILLATING_FAN_DB + BLADE_SWELL_DB * turned),
              0,
              lengthM + SWEEP_M * turned + BLADE_SWING_M * blades.applyAsDouble(timeS));
        };
      }
    };
  }

  private static Paths path(double gain, double lengthM, double swingM, DoubleUnaryOperator wave) {
    return (channel, timeS) ->
        channel.addPath(gain, 0, lengthM + swingM * wave.applyAsDouble(timeS));
  }

  /** A sine of the time since the start, whose frequency wanders by a share over half a minute. */
  private DoubleUnaryOperator wave(SplittableRandom random, double frequencyHz, double wander) {
    double phaseRad = random.nextDouble(2 * Math.PI);
    double wanderS = random.nextDouble(3, 8);
    return timeS -> {
      double runS = Math.max(0, timeS - fromS);
      return Math.sin(
          phaseRad
              + 2 * Math.PI * frequencyHz * (runS + wander * wanderS * Math.sin(runS / wanderS)));
    };
  }
}

package io.wisense.simulator.chests;

import io.wisense.Internal;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Generates a chest that is as irregular as recorded ones. In those of patients and of adults lying
 * awake, the time from breath to breath varies by 5 to 30%, and the depth by 10 to 50%.
 */
@Internal
public final class IrregularBreathing {
  private static final double MIN_SPREAD = 0.08;
  private static final double MAX_SPREAD = 0.25;
  private static final double DEPTH_PER_LENGTH_SPREAD = 1.5;

  /** How much of one breath's departure from the usual the next one keeps. */
  private static final double MEMORY = 0.5;

  /** Adults at rest sigh about every five minutes, two to three times as deep as they breathe. */
  private static final double MEAN_S_BETWEEN_SIGHS = 300;

  private static final double MEAN_S_BETWEEN_POSTURES = 240;

  private final SplittableRandom random;
  private final double spread;
  private final DoubleStream.Builder samples = DoubleStream.builder();
  private final DoubleStream.Builder marks = DoubleStream.builder();
  private int count;
  private double lengthDeparture;
  private double depthDeparture;
  private double postureDepth = 1;
  private double postureLevel;
  private double level;

  private IrregularBreathing(long seed) {
    random = new SplittableRandom(seed);
    spread = random.nextDouble(MIN_SPREAD, MAX_SPREAD);
  }

  /** One person's breathing, about a rate that may change with the time. */
  public static ChestWaveform generate(long seed, DoubleUnaryOperator rateBpmAtS, double seconds) {
    var person = new IrregularBreathing(seed);
    while (person.nowS() < seconds) {
      person.breathe(60 / rateBpmAtS.applyAsDouble(person.nowS()));
    }
    return new ChestWaveform(
        person.samples.build().toArray(), new BreathMarks(person.marks.build().toArray()));
  }

  private double nowS() {
    return (double) count / ChestWaveform.SAMPLES_PER_S;
  }

  private void breathe(double usualS) {
    lengthDeparture = next(lengthDeparture, spread);
    depthDeparture = next(depthDeparture, DEPTH_PER_LENGTH_SPREAD * spread);
    double lengthS = usualS * Math.exp(lengthDeparture);
    if (random.nextDouble() < usualS / MEAN_S_BETWEEN_POSTURES) {
      postureDepth = random.nextDouble(0.6, 1.4);
      postureLevel = random.nextDouble(-1, 1);
    }
    if (random.nextDouble() < usualS / MEAN_S_BETWEEN_SIGHS) {
      add(1.4 * lengthS, random.nextDouble(2, 3) * postureDepth, random.nextDouble(1, 3));
      // The breaths after a sigh are shallow.
      depthDeparture = -1;
    } else {
      double restS = random.nextDouble(0.25) * lengthS;
      add(lengthS - restS, postureDepth * Math.exp(depthDeparture), restS);
    }
  }

  private double next(double departure, double deviation) {
    return MEMORY * departure + Math.sqrt(1 - MEMORY * MEMORY) * deviation * random.nextGaussian();
  }

  /** In, out, and a rest, while the level at which breaths end moves toward the posture's. */
  private void add(double movingS, double depth, double restS) {
    double inS = random.nextDouble(0.38, 0.5) * movingS;
    double levelStep = (postureLevel - level) / 2 + 0.3 * spread * random.nextGaussian();
    int length = (int) Math.round((movingS + restS) * ChestWaveform.SAMPLES_PER_S);
    marks.add(nowS() + inS);
    for (int k = 0; k < length; k++) {
      double timeS = (double) k / ChestWaveform.SAMPLES_PER_S;
      double filled = timeS < inS ? timeS / inS : Math.max(0, (movingS - timeS) / (movingS - inS));
      samples.add(level + levelStep * k / length + depth * (1 - Math.cos(Math.PI * filled)) / 2);
    }
    level += levelStep;
    count += length;
  }
}

package io.wisense.signal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Signals whose properties are known without the code under test. */
public final class Signals {
  private Signals() {}

  /** A sine at 10 samples/s. */
  public static double[] sine(double rateBpm, int seconds, double amplitude) {
    double[] sine = new double[10 * seconds];
    Arrays.setAll(sine, k -> amplitude * Math.sin(2 * Math.PI * rateBpm / 600 * k + 0.7));
    return sine;
  }

  /** White noise of variance 1 at 10 samples/s. */
  public static double[] noise(long seed, int seconds) {
    return DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
        .limit(10L * seconds)
        .toArray();
  }

  /** The sum of two signals. */
  public static double[] sum(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> a[k] + b[k]).toArray();
  }

  /** One pass through a scene, a batch for each second. */
  public static List<CsiBatch> batches(Scene scene) {
    var batches = new ArrayList<CsiBatch>();
    new SimulatedBatches("bed", scene, Instant.EPOCH, (long) scene.script().seconds())
        .forEachRemaining(batches::add);
    return batches;
  }

  /** The frames of some batches, verdicts and end markers included. */
  public static List<Second<Frame>> frames(List<CsiBatch> batches) {
    var framing = new Framing();
    var frames = new ArrayList<Second<Frame>>();
    batches.forEach(batch -> assertDoesNotThrow(() -> framing.accept(batch, frames::add)));
    return frames;
  }

  /** The results of some batches. */
  public static List<Respiration> results(Profile profile, List<CsiBatch> batches) {
    var chain = new Chain(profile);
    var results = new ArrayList<Respiration>();
    batches.forEach(batch -> assertDoesNotThrow(() -> chain.accept(batch, results::add)));
    return results;
  }
}

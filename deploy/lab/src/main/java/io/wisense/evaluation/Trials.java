package io.wisense.evaluation;

import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A set of random scenes. Each has its own room, and together they cover a range of rates evenly.
 *
 * @param seed chooses the whole set
 * @param onScene told of every scene that is done, from any thread
 * @param realRadio see {@link Scene#realRadio}
 */
public record Trials(long seed, int scenes, Runnable onScene, boolean realRadio) {
  /** Scenes with an ideal receiver. */
  public Trials(long seed, int scenes, Runnable onScene) {
    this(seed, scenes, onScene, false);
  }

  /** Another number of such scenes. */
  public Trials withScenes(int count) {
    return new Trials(seed, count, onScene, realRadio);
  }

  /** One of the scenes. */
  public record Trial(long seed, double place, boolean realRadio) {
    /** One with an ideal receiver. */
    public Trial(long seed, double place) {
      this(seed, place, false);
    }

    /** These episodes in this trial's room. */
    public Scene scene(double bnrDb, Episode... episodes) {
      return Scene.of(seed, bnrDb, episodes).withRealRadio(realRadio);
    }

    /** This trial's value in a range that the set covers evenly. */
    public double between(double low, double high) {
      return low + (high - low) * place;
    }

    /** Steady breathing for 90 s at this trial's rate in a range. */
    public Scene breathing(double bnrDb, double lowBpm, double highBpm) {
      return scene(bnrDb, Episode.breathing(between(lowBpm, highBpm), 90));
    }

    /** Two minutes of an empty room. */
    public Scene empty() {
      return scene(0, Episode.of(Activity.EMPTY, 120));
    }
  }

  /** Runs every trial, side by side, and returns the outcomes in order. */
  public <T> List<T> each(Function<Trial, T> run) {
    long[] seeds = new SplittableRandom(seed).longs(scenes).toArray();
    return IntStream.range(0, scenes)
        .parallel()
        .mapToObj(
            i -> {
              T outcome = run.apply(new Trial(seeds[i], (i + 0.5) / scenes, realRadio));
              onScene.run();
              return outcome;
            })
        .toList();
  }

  /** The readings of all trials together. */
  public List<Reading> pooled(Estimator estimator, Function<Trial, Scene> scene) {
    return each(trial -> estimator.read(scene.apply(trial))).stream()
        .flatMap(List::stream)
        .toList();
  }

  static Iterator<CsiBatch> batches(Scene scene) {
    return new SimulatedBatches("scene", scene, Instant.EPOCH, (long) scene.script().seconds());
  }
}

package io.wisense.simulator;

import io.wisense.Internal;
import io.wisense.simulator.paths.Reflector;
import java.util.SplittableRandom;

/**
 * The person in the next bed, who acts out a scene of their own.
 *
 * @param weakerDb how much weaker their chest is here than in that scene
 */
@Internal
public record Neighbour(Scene scene, double weakerDb) implements Reflector {
  @Override
  public Paths place(SplittableRandom random, double chestPathM) {
    return new SimulatedPerson(scene, scene.bnrDb() - weakerDb, random)::addTo;
  }
}

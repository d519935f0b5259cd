package io.wisense.simulator;

import io.wisense.simulator.paths.PathSum;
import io.wisense.simulator.paths.Reflector;
import java.util.List;
import java.util.SplittableRandom;

/** Acts out a script, and adds the body's paths to the room's. */
final class SimulatedPerson {
  private static final double MAX_WEAKER_DB = 12;

  private final Scene scene;
  private final double strongestDb;
  private final SplittableRandom random;
  private final ScriptedChest chest;
  private int episodeIndex;
  private double episodeStartS;
  private double lastS;

  private double bnrDb;
  private double chestPathM;
  private double bodyPathM;
  private List<Reflector.Paths> limbs;

  SimulatedPerson(Scene scene, double strongestDb, SplittableRandom random) {
    this.strongestDb = strongestDb;
    this.scene = scene;
    this.random = random;
    // Released seeds have this split here, but every receiver must see the same breaths.
    random.split();
    chest = new ScriptedChest(scene.chest(), chestRandom(scene.seed()));
    limbs = LimbPath.of(episode(), random);
    settle();
  }

  /** What the first receiver's person has split off. */
  private static SplittableRandom chestRandom(long seed) {
    var first = new SplittableRandom(seed);
    first.split();
    first.split();
    return first.split().split();
  }

  /** Adds the body's paths at a time, which must not run backwards. */
  void addTo(PathSum channel, double timeS) {
    while (timeS >= episodeStartS + episode().seconds()) {
      nextEpisode();
    }
    Episode episode = episode();
    double elapsedS = timeS - lastS;
    lastS = timeS;
    bnrDb -= episode.fadeDb() * elapsedS / episode.seconds();

    if (episode.activity().isLying()) {
      double displacementM = chest.displacementM(episode, timeS - episodeStartS, timeS, elapsedS);
      double gain = Esp32Receiver.NOISE_AMPLITUDE * Math.pow(10, bnrDb / 20);
      channel.addPath(gain, 0, chestPathM + displacementM);
      channel.addPath(PathSum.BODY_GAIN, 0, bodyPathM);
    }
    limbs.forEach(limb -> limb.addTo(channel, timeS));
  }

  double chestPathM() {
    return chestPathM;
  }

  private Episode episode() {
    return scene.script().episodes().get(episodeIndex);
  }

  private void nextEpisode() {
    if (!episode().activity().isLying()) {
      settle();
    }
    if (episode().activity() == Activity.SHIFTING && scene.viewpoint().spreadDb() == 0) {
      bnrDb -= random.nextDouble(MAX_WEAKER_DB);
    }
    episodeStartS += episode().seconds();
    episodeIndex = (episodeIndex + 1) % scene.script().episodes().size();
    limbs = LimbPath.of(episode(), random);
  }

  /** After a movement the chest lies elsewhere, and so does the rest of the body. */
  private void settle() {
    double spreadDb = scene.viewpoint().spreadDb();
    bnrDb = strongestDb - (spreadDb > 0 ? random.nextDouble(spreadDb) : 0);
    chestPathM = scene.chestPathM().orElse(random.nextDouble(7, 17));
    bodyPathM = random.nextDouble(7, 17);
  }
}

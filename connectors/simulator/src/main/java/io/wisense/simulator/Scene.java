package io.wisense.simulator;

import java.util.OptionalDouble;

/**
 * Everything that decides a simulated capture.
 *
 * @param seed chooses the room, the chest's place and all noise
 * @param bnrDb power of the chest's reflection over the noise, per subcarrier and packet
 * @param ht40 166 subcarriers if true, else the 52 of the L-LTF
 * @param chestPathM length of the path by way of the chest, or empty for a random 7 to 17 m
 */
public record Scene(
    long seed,
    Script script,
    double bnrDb,
    double packetsPerSecond,
    boolean ht40,
    OptionalDouble chestPathM) {

  /** Refuses values that no board could produce. */
  public Scene {
    if (!(packetsPerSecond >= 1 && packetsPerSecond <= 1000)) {
      throw new IllegalArgumentException(
          "the packet rate must be 1 to 1000 a second, not " + packetsPerSecond);
    }
    if (!(bnrDb >= -100 && bnrDb <= 22)) {
      throw new IllegalArgumentException("the BNR must be -100 to 22 dB, not " + bnrDb);
    }
  }

  /** The standard scene: HT40 at 120 packets/s. */
  public static Scene of(long seed, double bnrDb, Episode... episodes) {
    return new Scene(seed, Script.of(episodes), bnrDb, 120, true, OptionalDouble.empty());
  }

  /** The same scene seen through another link. */
  public Scene withLink(double packetsPerSecond, boolean ht40) {
    return new Scene(seed, script, bnrDb, packetsPerSecond, ht40, chestPathM);
  }

  /** The same scene with the chest in a given place. */
  public Scene withChestPathM(double lengthM) {
    return new Scene(seed, script, bnrDb, packetsPerSecond, ht40, OptionalDouble.of(lengthM));
  }
}

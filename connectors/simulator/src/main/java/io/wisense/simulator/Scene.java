package io.wisense.simulator;

import io.wisense.Internal;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.paths.Reflector;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a simulated capture.
 *
 * @param seed chooses the room, the chest's place and all noise
 * @param bnrDb power of the chest's reflection over the noise, per subcarrier and packet
 * @param ht40 166 subcarriers if true, else the 52 of the L-LTF
 * @param chestPathM length of the path by way of the chest, or empty for a random 7 to 17 m
 * @param chest how the chest moves, or null for regular breathing at the script's rates
 * @param others what else moves in the room
 * @param realRadio true for the flaws of a real receiver and the unrest of a real room
 */
public record Scene(
    long seed,
    Script script,
    double bnrDb,
    double packetsPerSecond,
    boolean ht40,
    OptionalDouble chestPathM,
    @Nullable ChestWaveform chest,
    List<Reflector> others,
    boolean realRadio,
    Viewpoint viewpoint) {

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

  /** A scene with an ideal receiver. */
  public Scene(
      long seed,
      Script script,
      double bnrDb,
      double packetsPerSecond,
      boolean ht40,
      OptionalDouble chestPathM,
      @Nullable ChestWaveform chest,
      List<Reflector> others) {
    this(
        seed,
        script,
        bnrDb,
        packetsPerSecond,
        ht40,
        chestPathM,
        chest,
        others,
        false,
        Viewpoint.ONLY);
  }

  /** A regular chest, alone in its room. */
  public Scene(
      long seed,
      Script script,
      double bnrDb,
      double packetsPerSecond,
      boolean ht40,
      OptionalDouble chestPathM) {
    this(seed, script, bnrDb, packetsPerSecond, ht40, chestPathM, null, List.of());
  }

  /** The standard scene: HT40 at 120 packets/s. */
  public static Scene of(long seed, double bnrDb, Episode... episodes) {
    return new Scene(seed, Script.of(episodes), bnrDb, 120, true, OptionalDouble.empty());
  }

  /** The same scene seen through another link. */
  public Scene withLink(double packetsPerSecond, boolean ht40) {
    return new Scene(
        seed,
        script,
        bnrDb,
        packetsPerSecond,
        ht40,
        chestPathM,
        chest,
        others,
        realRadio,
        viewpoint);
  }

  /** The same scene with or without {@link #realRadio}. */
  public Scene withRealRadio(boolean real) {
    return new Scene(
        seed, script, bnrDb, packetsPerSecond, ht40, chestPathM, chest, others, real, viewpoint);
  }

  /** The same scene as another receiver sees it. */
  @Internal
  public Scene seenFrom(Viewpoint other) {
    return new Scene(
        seed, script, bnrDb, packetsPerSecond, ht40, chestPathM, chest, others, realRadio, other);
  }

  /** The same scene with the chest in a given place. */
  public Scene withChestPathM(double lengthM) {
    return new Scene(
        seed,
        script,
        bnrDb,
        packetsPerSecond,
        ht40,
        OptionalDouble.of(lengthM),
        chest,
        others,
        realRadio,
        viewpoint);
  }

  /** The same scene with a chest that moves as the waveform does. */
  @Internal
  public Scene withChest(ChestWaveform waveform) {
    return new Scene(
        seed,
        script,
        bnrDb,
        packetsPerSecond,
        ht40,
        chestPathM,
        waveform,
        others,
        realRadio,
        viewpoint);
  }

  /** The same scene with the built-in irregular chest, for one pass through the script. */
  public Scene withIrregularChest() {
    return withChest(script.irregularChest(seed, script.seconds()));
  }

  /** The same scene with one more thing that moves. */
  @Internal
  public Scene with(Reflector other) {
    return new Scene(
        seed,
        script,
        bnrDb,
        packetsPerSecond,
        ht40,
        chestPathM,
        chest,
        Stream.concat(others.stream(), Stream.of(other)).toList(),
        realRadio,
        viewpoint);
  }
}

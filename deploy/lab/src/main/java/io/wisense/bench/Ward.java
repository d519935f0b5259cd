package io.wisense.bench;

import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The simulated rooms that are measured. Of every twenty, 15 hold a steady sleeper, two a sleeper
 * who turns over about once a minute, two nobody, and one somebody who walks about.
 */
public final class Ward {
  /** The default window is full after 60 s, and the search runs more often until then. */
  public static final int WARM_UP_S = 60;

  private static final long FIRST_SEED = 900_000;
  private static final int DAY_S = 86_400;

  private Ward() {}

  /** The device's name in the given room, counted from 0. */
  public static String device(int room) {
    return "room-" + room;
  }

  /** A room of its own seed, at 120 HT40 packets/s, a BNR of -8 to 8 dB and 10 to 24 bpm. */
  public static Scene scene(int room) {
    long seed = FIRST_SEED + room;
    var random = new SplittableRandom(~seed);
    double bnrDb = random.nextDouble(-8, 8);
    double rateBpm = random.nextDouble(10, 24);
    return switch (room % 20) {
      case 4, 14 -> Scene.of(seed, bnrDb, Episode.of(Activity.EMPTY, DAY_S));
      case 7, 17 ->
          Scene.of(
              seed,
              bnrDb,
              Episode.breathing(rateBpm, random.nextDouble(40, 80)),
              Episode.of(Activity.TURNING, 5));
      case 19 -> Scene.of(seed, bnrDb, Episode.of(Activity.WALKING, DAY_S));
      default -> Scene.of(seed, bnrDb, Episode.breathing(rateBpm, DAY_S));
    };
  }

  /** The room's endless batches, marked as a live board's so that the job watches for silence. */
  public static Supplier<CsiBatch> batches(int room, Instant origin) {
    return batches(scene(room), device(room), origin);
  }

  static Supplier<CsiBatch> batches(Scene scene, String device, Instant origin) {
    var simulated = new SimulatedBatches(device, scene, origin, Long.MAX_VALUE);
    return () -> {
      CsiBatch batch = simulated.next();
      batch.setReplay(false);
      return batch;
    };
  }
}

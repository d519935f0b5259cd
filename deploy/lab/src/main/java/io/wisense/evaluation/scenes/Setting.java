package io.wisense.evaluation.scenes;

import io.wisense.Internal;
import io.wisense.evaluation.people.Chests;
import org.jspecify.annotations.Nullable;

/**
 * How a scene's room is seen, unless the scene says otherwise.
 *
 * @param ht40 166 subcarriers if true, else 52
 * @param chests whose breathing moves the chest, or null for that of a metronome
 */
@Internal
public record Setting(double bnrDb, double packetsPerS, boolean ht40, @Nullable Chests chests) {
  /** A regular chest, at 120 HT40 packets/s. */
  public static Setting regular(double bnrDb) {
    return new Setting(bnrDb, 120, true, null);
  }

  /** People near the link, at 50 HT40 packets/s. */
  public static Setting near(Chests chests) {
    return new Setting(Chests.NEAR_DB, Chests.PACKETS_PER_S, true, chests);
  }

  /** The same with the 52 subcarriers of the L-LTF alone. */
  public Setting narrow() {
    return new Setting(bnrDb, packetsPerS, false, chests);
  }
}

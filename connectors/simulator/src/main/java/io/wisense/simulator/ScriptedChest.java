package io.wisense.simulator;

import io.wisense.simulator.chests.ChestWaveform;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A chest that breathes as a waveform does, or regularly, as deeply as the script's episode says.
 */
final class ScriptedChest {
  private static final double BREATH_M = 0.010;
  private static final double HEARTBEAT_SHARE = 0.03;
  private static final double HEARTBEAT_HZ = 1.15;
  private static final double SHALLOW_SHARE = 1.0 / 3;

  /** A chest takes a moment to come to rest, and to start. */
  private static final double SETTLING_S = 0.4;

  private final Chest regular;
  private final @Nullable ChestWaveform waveform;
  private double rateBpm;
  private double depth = 1;

  ScriptedChest(@Nullable ChestWaveform waveform, SplittableRandom random) {
    this.waveform = waveform;
    regular = new Chest(random);
  }

  /**
   * Moves on by {@code elapsedS}, to {@code intoS} within an episode, and returns the path's
   * excess.
   */
  double displacementM(Episode episode, double intoS, double timeS, double elapsedS) {
    if (episode.activity().hasRate()) {
      rateBpm = episode.rateBpm();
    }
    if (waveform == null) {
      // The regular chest stops wherever it is, and has no heartbeat.
      regular.breathe(episode.activity().isBreathing() ? rateBpm : 0, elapsedS);
      return episode.activity().isBreathing()
          ? settle(episode, intoS, elapsedS) * regular.displacementM()
          : depth * regular.displacementM();
    }
    double heartbeat = HEARTBEAT_SHARE / 2 * Math.sin(2 * Math.PI * HEARTBEAT_HZ * timeS);
    return BREATH_M * (settle(episode, intoS, elapsedS) * waveform.at(timeS) + heartbeat);
  }

  private double settle(Episode episode, double intoS, double elapsedS) {
    double wanted =
        switch (episode.activity()) {
          case PAUSE, TWITCHING -> 0;
          case SHALLOW -> SHALLOW_SHARE;
          case FADING -> 1 - intoS / episode.seconds();
          case WAXING -> 1.5 * Math.sin(Math.PI * intoS / episode.seconds());
          default -> 1;
        };
    depth += (wanted - depth) * Math.min(1, elapsedS / SETTLING_S);
    return depth;
  }
}

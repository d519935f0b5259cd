package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.OptionalDouble;

/** What was really going on, second by second. */
@FunctionalInterface
public interface Truth {
  /** The value for a time when no rate should be reported. */
  double NO_RATE = 0;

  /** The rate at a time since the first packet, {@link #NO_RATE}, or empty if it is not known. */
  OptionalDouble rateBpm(double offsetS);

  /** The same throughout. */
  static Truth constant(double rateBpm) {
    return offsetS -> OptionalDouble.of(rateBpm);
  }

  /** The truth of a simulated scene, whose chest may be a waveform with marked breaths. */
  @Internal
  static Truth of(Scene scene) {
    Truth scripted = of(scene.script());
    ChestWaveform chest = scene.chest();
    return offsetS ->
        chest != null && scripted.rateBpm(offsetS).orElse(NO_RATE) > NO_RATE
            ? chest.rateBpm(offsetS)
            : scripted.rateBpm(offsetS);
  }

  /** The truth of a script with a regular chest. */
  static Truth of(Script script) {
    return offsetS -> {
      Episode episode = script.at(offsetS);
      return switch (episode.activity()) {
        case BREATHING, SHALLOW -> OptionalDouble.of(episode.rateBpm());
        case FADING, WAXING -> OptionalDouble.empty();
        default -> OptionalDouble.of(NO_RATE);
      };
    };
  }
}

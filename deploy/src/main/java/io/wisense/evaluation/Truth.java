package io.wisense.evaluation;

import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Script;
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

  /** The truth of a simulated scene. */
  static Truth of(Script script) {
    return offsetS -> {
      Episode episode = script.at(offsetS);
      return OptionalDouble.of(
          episode.activity() == Activity.BREATHING ? episode.rateBpm() : NO_RATE);
    };
  }
}

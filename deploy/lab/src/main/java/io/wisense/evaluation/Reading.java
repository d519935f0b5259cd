package io.wisense.evaluation;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.util.Objects;
import java.util.OptionalDouble;

/** What a method said at the end of one second, beside the truth in the middle of that second. */
public record Reading(
    double offsetS,
    State state,
    OptionalDouble rateBpm,
    double confidence,
    OptionalDouble truthBpm) {

  /** A file's result beside its truth. */
  @Internal
  public static Reading of(Respiration result, Truth truth) {
    double offsetS = Objects.requireNonNull(result.getOffsetS());
    Double rateBpm = result.getRateBpm();
    return new Reading(
        offsetS,
        result.getState(),
        rateBpm == null ? OptionalDouble.empty() : OptionalDouble.of(rateBpm),
        Objects.requireNonNullElse(result.getConfidence(), 0.0),
        truth.rateBpm(offsetS - 0.5));
  }

  boolean isBreathing() {
    return truthBpm.orElse(Truth.NO_RATE) > Truth.NO_RATE;
  }

  boolean expectsNoRate() {
    return truthBpm.isPresent() && !isBreathing();
  }

  /** Estimate minus truth, if there are both. */
  @Internal
  public OptionalDouble errorBpm() {
    return isBreathing() && rateBpm.isPresent()
        ? OptionalDouble.of(rateBpm.getAsDouble() - truthBpm.getAsDouble())
        : OptionalDouble.empty();
  }

  /** The paper's criterion: within 1 bpm. */
  @Internal
  public boolean isRight() {
    return Math.abs(errorBpm().orElse(Double.POSITIVE_INFINITY)) < 1;
  }
}

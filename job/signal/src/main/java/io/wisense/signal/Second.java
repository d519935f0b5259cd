package io.wisense.signal;

import io.wisense.schemas.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One second of one device on its way through the stages. It holds either a value for the next
 * stage, or a verdict that later stages pass on, or neither: then it marks the device's end.
 */
public record Second<T>(Stamp stamp, @Nullable T value, @Nullable State verdict) {

  /** A second that the next stage should work on. */
  public static <T> Second<T> of(Stamp stamp, T value) {
    return new Second<>(stamp, value, null);
  }

  /** A second whose state is settled. */
  public static <T> Second<T> decided(Stamp stamp, State verdict) {
    return new Second<>(stamp, null, verdict);
  }

  /** The marker after which every stage can forget the device. */
  public static <T> Second<T> end(Stamp stamp) {
    return new Second<>(stamp, null, null);
  }

  /** True for the marker of {@link #end}. */
  public boolean isEnd() {
    return value == null && verdict == null;
  }

  /** Transforms the value, if there is one. */
  public <R> Second<R> map(Function<T, R> step) {
    return flatMap(present -> of(stamp, step.apply(present)));
  }

  /** Hands the value, if there is one, to a step that may reach a verdict. */
  public <R> Second<R> flatMap(Function<T, Second<R>> step) {
    return value == null ? new Second<>(stamp, null, verdict) : step.apply(value);
  }
}

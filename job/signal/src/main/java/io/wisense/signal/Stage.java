package io.wisense.signal;

/** A step from one second to the same second, further along. It never changes its input. */
public interface Stage<I, O> {
  /** Returns exactly one second for each that it is given. */
  Second<O> apply(Second<I> second);
}

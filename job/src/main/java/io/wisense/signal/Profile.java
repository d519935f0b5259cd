package io.wisense.signal;

/** Which strategies the stages use. */
public enum Profile {
  /** Cleans the packets, strengthens each stage, and gives no rate without a rhythm. */
  DEFAULT,
  /** The method as published, kept as the reference. It reports a rate even in an empty room. */
  PAPER
}

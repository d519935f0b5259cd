package io.wisense.signal;

/** Which strategies the stages use. */
public enum Profile implements Method {
  /** Cleans the packets, strengthens each stage, and gives no rate without a rhythm. */
  DEFAULT,
  /** The method as published, kept as the reference. It reports a rate even in an empty room. */
  PAPER;

  @Override
  public boolean isPaper() {
    return this == PAPER;
  }

  @Override
  public boolean has(Part part) {
    return true;
  }
}

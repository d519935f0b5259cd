package io.wisense.signal;

/** What decides which stages a device gets: a {@link Profile}, or an ablation of one. */
public interface Method {
  /** True for the method as published. */
  boolean isPaper();

  /** False if the part was taken out of the default profile. */
  boolean has(Part part);
}

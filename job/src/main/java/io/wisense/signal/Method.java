package io.wisense.signal;

/** What the stages ask of a {@link Profile}. An ablation answers differently. */
public interface Method {
  /** True for the method as published. */
  boolean isPaper();

  /** False if the part was taken out of the default profile. */
  boolean has(Part part);
}

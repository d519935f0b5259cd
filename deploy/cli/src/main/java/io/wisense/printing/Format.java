package io.wisense.printing;

/** The ways in which a command can print its data. */
public enum Format {
  TABLE,
  JSONL,
  CSV
}

package io.wisense.printing;

/** Prints records as they come, flushing each. Thread-safe. */
public interface RecordPrinter {
  /** Prints a map, a Java record (its components in snake case) or an Avro record. */
  void print(Object record);
}

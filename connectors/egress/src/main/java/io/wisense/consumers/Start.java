package io.wisense.consumers;

/** Where a reader starts in a topic. */
public enum Start {
  /** At the oldest record that the topic still holds. */
  BEGINNING,
  /** At what was written in the last ten minutes. */
  RECENT,
  /** At what is written next. */
  END,
  /** The topic is not read. */
  SKIP
}

package io.wisense.dashboard;

/** How the dashboard stands with Kafka. */
enum Feed {
  /** Reading what was written before it started. */
  LOADING,
  CONNECTED,
  LOST
}

package io.wisense.dashboard;

/** How the dashboard stands with Kafka. */
enum FeedState {
  /** Reading what was written before it started. */
  LOADING,
  CONNECTED,
  LOST
}

package io.wisense.consumers;

/** Where a reader starts in each of the job's output topics. */
public record Starts(Start results, Start alerts, Start rejected, Start advisories) {
  /** Leaves the advisories out. */
  public Starts(Start results, Start alerts, Start rejected) {
    this(results, alerts, rejected, Start.SKIP);
  }
}

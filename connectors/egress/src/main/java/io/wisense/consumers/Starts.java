package io.wisense.consumers;

/** Where a reader starts in each of the job's output topics. */
public record Starts(Start results, Start alerts, Start rejected) {}

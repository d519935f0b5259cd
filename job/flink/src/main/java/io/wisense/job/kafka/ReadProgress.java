package io.wisense.job.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;

/** Compares where partitions ended at known times with how far they have been read. Thread-safe. */
final class ReadProgress {
  /** Probes further apart than this mean that Kafka, or this process, was away in between. */
  private static final long OUTAGE_MS = 3000;

  private static final int MAX_PROBES = 1000;

  private final long graceMs;
  private final Queue<Probe> probes = new ArrayDeque<>();
  private long lastProbeMs = Long.MIN_VALUE;
  private long trustedFromMs;

  /** After a start or an outage, bridges get {@code grace} to reconnect and send what they hold. */
  ReadProgress(Duration grace) {
    graceMs = grace.toMillis();
  }

  /** Notes end offsets, by partition, that were asked for at the given time. */
  synchronized void add(long timeMs, Map<Integer, Long> ends) {
    if (timeMs > lastProbeMs + OUTAGE_MS) {
      trustedFromMs = timeMs + graceMs;
    }
    lastProbeMs = timeMs;
    if (timeMs >= trustedFromMs && probes.size() < MAX_PROBES) {
      probes.add(new Probe(timeMs, ends));
    }
  }

  /** Starts the grace period again with the next probe. Earlier ends may now be out of reach. */
  synchronized void interrupt() {
    probes.clear();
    lastProbeMs = Long.MIN_VALUE;
  }

  /** The latest time up to which everything has been read, if it is later than the last one. */
  synchronized OptionalLong advance(Map<Integer, Long> nextOffsets) {
    OptionalLong readUntilMs = OptionalLong.empty();
    while (!probes.isEmpty() && probes.element().isReached(nextOffsets)) {
      readUntilMs = OptionalLong.of(probes.remove().timeMs());
    }
    return readUntilMs;
  }

  private record Probe(long timeMs, Map<Integer, Long> ends) {
    boolean isReached(Map<Integer, Long> nextOffsets) {
      for (Map.Entry<Integer, Long> end : ends.entrySet()) {
        // The last offset may be a transaction's marker, which no reader ever sees.
        if (nextOffsets.getOrDefault(end.getKey(), 0L) < end.getValue() - 1) {
          return false;
        }
      }
      return true;
    }
  }
}

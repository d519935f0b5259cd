package io.wisense.bench;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The counters of the job's process at one moment, or their growth between two.
 *
 * @param checkpoints how many have completed
 * @param stateBytes the size of the newest checkpoint
 * @param busyNs the time in each operator's own work, by its name, in the topology's order
 */
record Reading(
    long wallNs,
    long cpuNs,
    long gcPausedMs,
    long checkpoints,
    long stateBytes,
    Map<String, Long> busyNs) {

  static Reading now() {
    return new Reading(
        System.nanoTime(),
        ProcessCpu.usedNs(),
        ProcessCpu.gcPausedMs(),
        JobMetrics.gauge("numberOfCompletedCheckpoints"),
        JobMetrics.gauge("lastCheckpointFullSize"),
        JobMetrics.busyNs());
  }

  /** Work too short for the CPU clock counts as one tick of it. */
  Reading since(Reading start) {
    Map<String, Long> grownNs = new LinkedHashMap<>();
    busyNs.forEach((name, ns) -> grownNs.put(name, ns - start.busyNs.getOrDefault(name, 0L)));
    return new Reading(
        wallNs - start.wallNs,
        Math.max(ProcessCpu.TICK_NS, cpuNs - start.cpuNs),
        gcPausedMs - start.gcPausedMs,
        checkpoints - start.checkpoints,
        stateBytes,
        grownNs);
  }
}

package io.wisense.bench;

import io.wisense.bench.rig.ProcessCpu;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The counters of the job's process at one moment, or their growth between two.
 *
 * @param compilerNs the CPU time of the just-in-time compiler, which is not in {@code cpuNs}
 * @param checkpoints how many have completed
 * @param stateBytes the size of the newest checkpoint
 * @param busyNs the time in each operator's own work, by its name, in the topology's order
 */
record WorkerCounters(
    long wallNs,
    long cpuNs,
    long compilerNs,
    long gcPausedMs,
    long checkpoints,
    long stateBytes,
    Map<String, Long> busyNs) {

  static WorkerCounters now() {
    return new WorkerCounters(
        System.nanoTime(),
        ProcessCpu.usedNs(),
        ProcessCpu.compilerNs(ProcessHandle.current().pid()),
        ProcessCpu.gcPausedMs(),
        JobMetrics.gauge("numberOfCompletedCheckpoints"),
        JobMetrics.gauge("lastCheckpointFullSize"),
        JobMetrics.busyNs());
  }

  /** Work too short for the CPU clock counts as one tick of it. */
  WorkerCounters since(WorkerCounters start) {
    Map<String, Long> grownNs = new LinkedHashMap<>();
    busyNs.forEach((name, ns) -> grownNs.put(name, ns - start.busyNs.getOrDefault(name, 0L)));
    return new WorkerCounters(
        wallNs - start.wallNs,
        Math.max(ProcessCpu.TICK_NS, cpuNs - start.cpuNs),
        compilerNs - start.compilerNs,
        gcPausedMs - start.gcPausedMs,
        checkpoints - start.checkpoints,
        stateBytes,
        grownNs);
  }
}

package io.wisense.bench;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The printed fields. Users' scripts rely on their names. */
final class BenchFigures {
  private static final double NS_PER_S = 1e9;

  /** The default profile on one kind of input. */
  record Input(List<JobTrial.Replay> replays, JobTrial.Live live) {
    JobTrial.Replay replay() {
      return median(replays, JobTrial.Replay::cpuNs);
    }
  }

  private BenchFigures() {}

  static Map<String, Number> of(
      Size size,
      Input raw,
      Input reduced,
      List<Double> passThroughRunsNs,
      List<JobTrial.Replay> beds,
      JobTrial.Replay paper) {
    double passThroughNs = median(passThroughRunsNs, ns -> ns);
    JobTrial.Replay replay = raw.replay();
    JobTrial.Live live = raw.live();
    WorkerCounters cost = replay.cost();
    double deviceSeconds = (double) size.deviceSeconds();
    Map<String, Number> fields = new LinkedHashMap<>();
    fields.put("devices_per_core", Math.round(NS_PER_S / replay.cpuNs()));
    fields.put("passthrough_devices_per_core", Math.round(NS_PER_S / passThroughNs));
    fields.put("paper_devices_per_core", Math.round(NS_PER_S / paper.cpuNs()));
    fields.put("latency_p99_ms", live.latencyP99Ms());
    fields.put("state_kb_per_device", tenths(cost.stateBytes() / 1e3 / size.devices()));
    fields.put("cpu_over_passthrough", tenths(replay.cpuNs() / passThroughNs));
    fields.put("devices", size.devices());
    fields.put("seconds", size.seconds());
    fields.put("parallelism", size.parallelism());
    fields.put("checkpoints", cost.checkpoints());
    fields.put("breathing_percent", tenths(100 * replay.breathingShare()));
    fields.put("device_seconds_per_s", Math.round(deviceSeconds * NS_PER_S / cost.wallNs()));
    fields.put("live_devices", live.span().devices());
    fields.put("live_cpu_percent", percentOfCore(live.cost().cpuNs(), live));
    fields.put("live_breathing_percent", tenths(100 * live.breathingShare()));
    fields.put("latency_p50_ms", live.latencyP50Ms());
    fields.put("cpu_us", tenths(replay.cpuNs() / 1e3));
    fields.put("gc_pause_us", tenths(cost.gcPausedMs() * 1e3 / deviceSeconds));
    cost.busyNs()
        .forEach((stage, ns) -> fields.put(busyField(stage), tenths(ns / 1e3 / deviceSeconds)));
    fields.put("bytes_per_device_s", live.bytesPerDeviceS());
    fields.put("system_devices_per_core", systemDevicesPerCore(live));
    fields.put("system_cpu_percent", percentOfCore(live.systemCpuNs(), live));
    addReduced(fields, reduced, passThroughNs);
    fields.put("runs", beds.size());
    fields.put("compiler_percent", tenths(100.0 * cost.compilerNs() / cost.cpuNs()));
    addSpread(fields, "cpu_us", raw.replays().stream().map(run -> run.cpuNs() / 1e3));
    addSpread(fields, "passthrough_cpu_us", passThroughRunsNs.stream().map(ns -> ns / 1e3));
    addSpread(fields, "reduced_cpu_us", reduced.replays().stream().map(run -> run.cpuNs() / 1e3));
    addSpread(fields, "bed_cpu_us", beds.stream().map(run -> run.cpuNs() / 1e3));
    // Many more single beds would share the fixed cost of a checkpoint better.
    if (size.reducedDevices() <= Size.MAX_BRIDGED_DEVICES) {
      fields.put(
          "bed_over_single_beds",
          Math.round(
                  100
                      * median(beds, JobTrial.Replay::cpuNs).cpuNs()
                      / Size.RECEIVERS_OF_A_BED
                      / reduced.replay().cpuNs())
              / 100.0);
    }
    return fields;
  }

  private static void addReduced(Map<String, Number> fields, Input reduced, double passThroughNs) {
    JobTrial.Live live = reduced.live();
    fields.put("reduced_devices", live.span().devices());
    fields.put("reduced_devices_per_core", Math.round(NS_PER_S / reduced.replay().cpuNs()));
    fields.put("reduced_cpu_over_passthrough", tenths(reduced.replay().cpuNs() / passThroughNs));
    fields.put("reduced_bytes_per_device_s", live.bytesPerDeviceS());
    fields.put("reduced_latency_p99_ms", live.latencyP99Ms());
    fields.put("reduced_latency_p50_ms", live.latencyP50Ms());
    fields.put("reduced_live_cpu_percent", percentOfCore(live.cost().cpuNs(), live));
    fields.put("reduced_live_breathing_percent", tenths(100 * live.breathingShare()));
    fields.put("reduced_system_cpu_percent", percentOfCore(live.systemCpuNs(), live));
    // Copies cost the bridge nothing, and would flatter this figure.
    if (live.span().devices() <= Size.MAX_BRIDGED_DEVICES) {
      fields.put("reduced_system_devices_per_core", systemDevicesPerCore(live));
    }
  }

  private static long systemDevicesPerCore(JobTrial.Live live) {
    return Math.round(NS_PER_S * live.span().deviceSeconds() / live.systemCpuNs());
  }

  private static double percentOfCore(long cpuNs, JobTrial.Live live) {
    return tenths(100.0 * cpuNs / live.cost().wallNs());
  }

  private static void addSpread(Map<String, Number> fields, String name, Stream<Double> runs) {
    List<Double> sorted = runs.sorted().toList();
    fields.put(name, tenths(median(sorted, value -> value)));
    fields.put(name + "_min", tenths(sorted.get(0)));
    fields.put(name + "_max", tenths(sorted.get(sorted.size() - 1)));
  }

  private static <T> T median(List<T> runs, ToDoubleFunction<T> cost) {
    return runs.stream().sorted(Comparator.comparingDouble(cost)).toList().get(runs.size() / 2);
  }

  private static String busyField(String operator) {
    return "busy_" + operator.toLowerCase(Locale.ROOT).replace(' ', '_') + "_us";
  }

  static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }
}

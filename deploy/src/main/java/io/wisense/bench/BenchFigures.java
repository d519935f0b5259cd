package io.wisense.bench;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The printed fields. Users' scripts rely on their names. */
final class BenchFigures {
  private static final double NS_PER_S = 1e9;

  /** The default profile on one kind of input. */
  record Input(JobTrial.Replay replay, JobTrial.Live live) {}

  private BenchFigures() {}

  static Map<String, Number> of(
      Size size, Input raw, Input reduced, double passThroughNs, JobTrial.Replay paper) {
    JobTrial.Replay replay = raw.replay();
    JobTrial.Live live = raw.live();
    WorkerCounters cost = replay.cost();
    double deviceSeconds = (double) size.deviceSeconds();
    Map<String, Number> fields = new LinkedHashMap<>();
    fields.put("devices_per_core", Math.round(NS_PER_S / cpuNs(replay)));
    fields.put("passthrough_devices_per_core", Math.round(NS_PER_S / passThroughNs));
    fields.put("paper_devices_per_core", Math.round(NS_PER_S / cpuNs(paper)));
    fields.put("latency_p99_ms", live.latencyP99Ms());
    fields.put("state_kb_per_device", tenths(cost.stateBytes() / 1e3 / size.devices()));
    fields.put("cpu_over_passthrough", tenths(cpuNs(replay) / passThroughNs));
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
    fields.put("cpu_us", tenths(cpuNs(replay) / 1e3));
    fields.put("gc_pause_us", tenths(cost.gcPausedMs() * 1e3 / deviceSeconds));
    cost.busyNs()
        .forEach((stage, ns) -> fields.put(busyField(stage), tenths(ns / 1e3 / deviceSeconds)));
    fields.put("bytes_per_device_s", live.bytesPerDeviceS());
    fields.put("system_devices_per_core", systemDevicesPerCore(live));
    fields.put("system_cpu_percent", percentOfCore(live.systemCpuNs(), live));
    addReduced(fields, reduced, passThroughNs);
    return fields;
  }

  private static void addReduced(Map<String, Number> fields, Input reduced, double passThroughNs) {
    JobTrial.Live live = reduced.live();
    fields.put("reduced_devices", live.span().devices());
    fields.put("reduced_devices_per_core", Math.round(NS_PER_S / cpuNs(reduced.replay())));
    fields.put("reduced_cpu_over_passthrough", tenths(cpuNs(reduced.replay()) / passThroughNs));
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

  private static double cpuNs(JobTrial.Replay replay) {
    return (double) replay.cost().cpuNs() / replay.span().deviceSeconds();
  }

  private static String busyField(String operator) {
    return "busy_" + operator.toLowerCase(Locale.ROOT).replace(' ', '_') + "_us";
  }

  static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }
}

package io.wisense.bench;

import io.wisense.Internal;
import io.wisense.bench.rig.RunProcess;
import io.wisense.bench.rig.ScratchFolder;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures {@code wisense run} with one bed, a raw ward and a reduced ward, side by side. */
@Internal
public final class RunTrial {
  private static final int MAX_BEDS = 1_000;

  /** By default 160 s. With one bed, most code takes minutes to be called often enough. */
  private static final int WARM_UP_FACTOR = 4;

  /** The capture outlasts the measurement. */
  private static final int SPARE_S = 10;

  /** Results come in bursts, so a second's worth may fall outside the measurement. */
  private static final double MIN_SHARE_PRINTED = 0.9;

  private final Path launcher;
  private final int beds;
  private final int seconds;

  /**
   * Takes the seconds of {@code size}. Refuses what cannot be measured.
   *
   * @param launcher the script {@code bin/wisense}, or null if Java was started without it
   */
  public RunTrial(Size size, int beds, @Nullable String launcher) {
    if (beds < 2 || beds > MAX_BEDS) {
      throw new IllegalArgumentException("--run-beds takes 2 to " + MAX_BEDS + ", not " + beds);
    }
    if (launcher == null || !Files.exists(Path.of("/proc/self/status"))) {
      throw new IllegalArgumentException("--run-beds needs Linux, and a start by bin/wisense");
    }
    this.launcher = Path.of(launcher);
    this.beds = beds;
    seconds = size.seconds();
  }

  /** As {@link Bench#run}. */
  public Map<String, Number> run(Consumer<String> progress) throws IOException {
    progress.accept("run: simulating");
    int captureS = (WARM_UP_FACTOR + 1) * seconds + SPARE_S;
    // The capture's text takes as much room as four beds, and ten reduced beds less than one.
    try (var scratch = new ScratchFolder(Size.rawDiskBytes((beds + beds / 10 + 6L) * captureS))) {
      Path capture = simulate(scratch.folder("input").resolve("room.csv"), captureS);
      try (var one = new RunProcess(launcher, scratch.folder("one"), capture, 1);
          var ward = new RunProcess(launcher, scratch.folder("ward"), capture, beds);
          var reduced =
              new RunProcess(launcher, scratch.folder("reduced"), capture, beds, "--reduce")) {
        await("run: warming up", WARM_UP_FACTOR * seconds, progress, one, ward, reduced);
        RunProcess.Usage oneBefore = one.usage();
        RunProcess.Usage wardBefore = ward.usage();
        RunProcess.Usage reducedBefore = reduced.usage();
        long startNs = System.nanoTime();
        await("run: measuring", seconds, progress, one, ward, reduced);
        double tookS = (System.nanoTime() - startNs) / 1e9;
        return figures(
            beds,
            since(oneBefore, one.usage()),
            since(wardBefore, ward.usage()),
            since(reducedBefore, reduced.usage()),
            tookS);
      }
    }
  }

  /** The fields, from what the processes used in the measured seconds. */
  static Map<String, Number> figures(
      int beds, RunProcess.Usage one, RunProcess.Usage ward, RunProcess.Usage reduced, double tookS)
      throws IOException {
    Map<String, Number> fields = new LinkedHashMap<>();
    add(fields, "run", 1, one, tookS);
    fields.put("run_ward_beds", beds);
    add(fields, "run_ward", beds, ward, tookS);
    fields.put("added_bed_us", addedBedUs(beds, one, ward, tookS));
    add(fields, "reduced_run_ward", beds, reduced, tookS);
    fields.put("reduced_added_bed_us", addedBedUs(beds, one, reduced, tookS));
    return fields;
  }

  private static long addedBedUs(
      int beds, RunProcess.Usage one, RunProcess.Usage ward, double tookS) {
    long addedNs = (ward.cpuNs() - ward.compilerNs()) - (one.cpuNs() - one.compilerNs());
    return Math.round(addedNs / 1e3 / tookS / (beds - 1));
  }

  private static void add(
      Map<String, Number> fields, String prefix, int beds, RunProcess.Usage used, double tookS)
      throws IOException {
    if (used.printedLines() < MIN_SHARE_PRINTED * beds * (tookS - 1)) {
      throw new IOException(
          "run printed %d results for %d beds in %.0f s, so it does not keep up. Lower --run-beds."
              .formatted(used.printedLines(), beds, tookS));
    }
    fields.put(prefix + "_cpu_percent", BenchFigures.tenths(used.cpuNs() / 1e7 / tookS));
    fields.put(prefix + "_compiler_percent", BenchFigures.tenths(used.compilerNs() / 1e7 / tookS));
    fields.put(prefix + "_memory_mb", Math.round(used.peakResidentKb() * 1024 / 1e6));
  }

  private static RunProcess.Usage since(RunProcess.Usage before, RunProcess.Usage now) {
    return new RunProcess.Usage(
        now.cpuNs() - before.cpuNs(),
        now.compilerNs() - before.compilerNs(),
        now.peakResidentKb(),
        now.printedLines() - before.printedLines());
  }

  private static Path simulate(Path capture, int lengthS) throws IOException {
    var room = new Simulation(Ward.scene(0));
    long endUs = TimeUnit.SECONDS.toMicros(lengthS);
    try (BufferedWriter lines = Files.newBufferedWriter(capture)) {
      for (SimulatedPacket next = room.next(); next.offsetUs() < endUs; next = room.next()) {
        lines.write(next.firmwareLine() + "\n");
      }
    }
    return capture;
  }

  private static void await(String step, int waitS, Consumer<String> progress, RunProcess... runs)
      throws IOException {
    for (int second = 0; second < waitS; second++) {
      progress.accept(step + ", " + 100 * second / waitS + "%");
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      for (RunProcess run : runs) {
        run.requireRunning();
      }
    }
  }
}

package io.wisense.bench;

import io.wisense.batches.SeriesReduction;
import io.wisense.bench.rig.ProcessCpu;
import io.wisense.bench.rig.TopicSize;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.consumers.Starts;
import io.wisense.job.KafkaJob;
import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.signal.chain.BatchReducer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One run of the real job, under one profile and on topics of its own. */
final class JobTrial implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Each takes seconds, and the compiler has mostly gone quiet after four or five. */
  private static final int MOST_REHEARSALS = 8;

  private static final double QUIET_COMPILER_SHARE = 0.15;

  /** What the job is given. */
  enum Input {
    RAW,
    REDUCED,
    /** Reduced, from three receivers at each bed. */
    BEDS
  }

  /** A backlog's cost to the job's process. */
  record Replay(WardSpan span, WorkerCounters cost, double breathingShare) {
    double cpuNs() {
      return (double) cost.cpuNs() / span.deviceSeconds();
    }
  }

  /**
   * The job with devices that send in real time.
   *
   * @param systemCpuNs the CPU time of bridge, broker and job together
   */
  record Live(
      WardSpan span,
      WorkerCounters cost,
      double breathingShare,
      long latencyP50Ms,
      long latencyP99Ms,
      long systemCpuNs,
      long bytesPerDeviceS) {}

  private final Instant origin = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final Map<String, String> given;
  private final JobProcess job;
  private final Size size;
  private final int devices;
  private final int liveDevices;
  private final Consumer<String> progress;
  private final JobOptions options;
  private final List<WardRoom> rooms;
  private ResultCollector results;
  private OutputReader reader;

  JobTrial(
      JobProcess job, Map<String, String> given, Size size, Input input, Consumer<String> progress)
      throws IOException {
    this.job = job;
    this.size = size;
    this.progress = progress;
    options = new JobOptions(given);
    this.given = given;
    int bridged = Math.min(size.reducedDevices(), Size.MAX_BRIDGED_DEVICES);
    devices =
        switch (input) {
          case RAW -> size.devices();
          case REDUCED -> size.reducedDevices();
          case BEDS -> size.beds();
        };
    liveDevices = input == Input.RAW ? size.liveDevices() : devices;
    rooms =
        switch (input) {
          case RAW -> WardRoom.first(devices, devices, SeriesReduction.NONE, origin);
          case REDUCED -> WardRoom.first(bridged, devices, BatchReducer::new, origin);
          case BEDS -> WardRoom.inBeds(devices, Size.RECEIVERS_OF_A_BED, origin);
        };
    KafkaJob.prepare(options);
    job.ask(new WorkerOrder.StartJob(given));
    results = new ResultCollector(origin);
    reader =
        new OutputReader(
            options.kafka(), new Starts(Start.BEGINNING, Start.SKIP, Start.BEGINNING), results);
  }

  /**
   * Warms the job up, and then measures it on one backlog after another, each of which it gets all
   * at once.
   */
  List<Replay> replay(int warmUpS, int runs) throws IOException {
    List<Replay> replays = new ArrayList<>();
    try (var load = new BacklogWriter(options.kafka(), rooms)) {
      // Full windows take other ways through the code, which must be compiled too.
      var warmUp = new WardSpan(devices, 0, warmUpS + (runs > 1 ? size.seconds() : 0));
      write(load, warmUp, "simulating the warm-up");
      load.release();
      await("warming up", warmUp, warmUp.deviceSeconds());
      if (runs > 1) {
        rehearse(warmUp);
      }
      for (int run = 0; run < runs; run++) {
        var measured =
            new WardSpan(devices, warmUp.untilS() + run * size.seconds(), size.seconds());
        write(load, measured, "simulating run " + (run + 1));
        WorkerCounters start = job.ask(new WorkerOrder.Checkpoint()).now();
        load.release();
        WorkerCounters cost = awaitWithCheckpoints("measuring run " + (run + 1), measured, start);
        results.requireBreathingFound(measured);
        replays.add(new Replay(measured, cost, results.breathingShare(measured)));
      }
    }
    return replays;
  }

  private void write(BacklogWriter load, WardSpan span, String step) {
    for (int second = 0; second < span.seconds(); second++) {
      progress.accept(step + ", " + 100 * second / span.seconds() + "%");
      load.writeSecond();
    }
  }

  /** Has new jobs read the warm-up again, in the same process, until little is left to compile. */
  private void rehearse(WardSpan warmUp) throws IOException {
    for (int round = 1; round <= MOST_REHEARSALS; round++) {
      reader.close();
      results = new ResultCollector(origin);
      reader =
          new OutputReader(options.kafka(), new Starts(Start.END, Start.SKIP, Start.END), results);
      job.ask(new WorkerOrder.StartJob(given));
      await("starting again", warmUp, 1);
      WorkerCounters cost =
          awaitWithCheckpoints("waiting for the compiler, round " + round, warmUp, job.read());
      if (cost.compilerNs() < QUIET_COMPILER_SHARE * cost.cpuNs()) {
        return;
      }
    }
  }

  /** A backlog passes faster than real time, so this adds the checkpoints due in its own time. */
  private WorkerCounters awaitWithCheckpoints(String step, WardSpan span, WorkerCounters start)
      throws IOException {
    long intervalS = options.get(Options.CHECKPOINT_INTERVAL).toSeconds();
    long due = Math.max(1, Math.round((double) span.seconds() / intervalS));
    for (long checkpoint = 0; checkpoint < due; checkpoint++) {
      await(step, span, span.deviceSeconds() * checkpoint / due);
      if (job.read().since(start).checkpoints() <= checkpoint) {
        job.ask(new WorkerOrder.Checkpoint());
      }
    }
    await(step, span, span.deviceSeconds());
    return job.read().since(start);
  }

  /** Carries on in real time from the end of the replay. */
  Live live(List<Replay> after) throws IOException {
    var warmUp =
        new WardSpan(liveDevices, after.get(after.size() - 1).span().untilS(), size.liveWarmUpS());
    var measured = new WardSpan(liveDevices, warmUp.untilS(), size.liveS());
    var sent = new WardSpan(liveDevices, warmUp.fromS(), warmUp.seconds() + measured.seconds());
    List<WardRoom> bridged = rooms.subList(0, Math.min(liveDevices, rooms.size()));
    TopicSize backlog = TopicSize.of(options.kafka());
    try (var ward = new LiveWard(options.kafka(), bridged, origin, sent)) {
      await("going live", warmUp, warmUp.deviceSeconds());
      WorkerCounters start = job.read();
      long startNs = bridgeAndBrokerNs(ward);
      await("measuring latency", measured, measured.deviceSeconds());
      WorkerCounters cost = job.read().since(start);
      long systemNs = cost.cpuNs() + Math.max(0, bridgeAndBrokerNs(ward) - startNs);
      return new Live(
          measured,
          cost,
          results.breathingShare(measured),
          results.latencyMs(measured, 0.5),
          results.latencyMs(measured, 0.99),
          systemNs,
          TopicSize.of(options.kafka()).bytesPerRecordSince(backlog));
    }
  }

  /** This process's CPU time, less the boards' printing and this thread's reading of results. */
  private static long bridgeAndBrokerNs(LiveWard ward) {
    return ProcessCpu.usedNs() - ward.printingNs() - ProcessCpu.threadNs();
  }

  private void await(String step, WardSpan span, long count) throws IOException {
    Instant heard = Instant.now();
    while (results.count(span) < count) {
      progress.accept(step + ", " + 100 * results.count(span) / span.deviceSeconds() + "%");
      long before = results.count(span);
      reader.poll(POLL);
      results.requireNoFault();
      if (results.count(span) > before) {
        heard = Instant.now();
      } else if (heard.plus(PATIENCE).isBefore(Instant.now())) {
        throw new IOException(
            "%s, the job gave %d of %d results, and then none for %d minutes"
                .formatted(step, before, span.deviceSeconds(), PATIENCE.toMinutes()));
      } else if (heard.plusSeconds(1).isBefore(Instant.now())) {
        // Fails at once if the job has.
        job.read();
      }
    }
  }

  @Override
  public void close() {
    reader.close();
  }
}

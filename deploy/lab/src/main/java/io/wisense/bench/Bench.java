package io.wisense.bench;

import io.wisense.Internal;
import io.wisense.bench.rig.ScratchFolder;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.job.options.Options;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Measures the default profile on raw input, the pass-through job, the default profile on reduced
 * input and on beds with three receivers, and the paper profile, one after another. The job has a
 * process to itself; the broker, the simulator and the bridge run in this one.
 */
public final class Bench {
  private static final Duration POLL = Duration.ofMillis(500);

  private final Size size;
  private final int runs;
  private final Consumer<String> progress;
  private final JobProcess job;
  private final String servers;

  private Bench(Size size, int runs, Consumer<String> progress, JobProcess job, String servers) {
    this.size = size;
    this.runs = runs;
    this.progress = progress;
    this.job = job;
    this.servers = servers;
  }

  /**
   * Returns the figures by field name, and leaves no file or process behind.
   *
   * @param progress hears often how far the run is, and may throw to end it
   */
  public static Map<String, Number> run(Size size, Consumer<String> progress) throws IOException {
    return run(size, 1, progress);
  }

  /**
   * The same with several runs of each backlog, before which it waits for the compiler to go quiet.
   */
  @Internal
  public static Map<String, Number> run(Size size, int runs, Consumer<String> progress)
      throws IOException {
    progress.accept("Starting Kafka and Flink");
    var broker = Map.of("transaction.max.timeout.ms", BacklogWriter.TRANSACTION_TIMEOUT_MS);
    try (var scratch = new ScratchFolder(size.diskBytes(runs));
        var kafka = new EmbeddedKafka(scratch.folder("kafka"), 0, broker);
        var job = new JobProcess(scratch.folder("job"), size.parallelism())) {
      kafka.start();
      return new Bench(size, runs, progress, job, kafka.servers()).measure();
    }
  }

  private Map<String, Number> measure() throws IOException {
    BenchFigures.Input raw = defaultProfile("default", JobTrial.Input.RAW, "1/5 Raw input");
    List<Double> passThroughNs = passThroughNs(raw.replays().get(runs - 1).span());
    BenchFigures.Input reduced =
        defaultProfile("reduced", JobTrial.Input.REDUCED, "3/5 Reduced input");
    List<JobTrial.Replay> beds;
    try (var trial =
        new JobTrial(
            job,
            options("default", "beds"),
            size,
            JobTrial.Input.BEDS,
            part("4/5 Three receivers"))) {
      beds = trial.replay(Ward.WARM_UP_S, runs);
    }
    try (var trial =
        new JobTrial(
            job,
            options("paper", "paper"),
            size.ofPaper(),
            JobTrial.Input.RAW,
            part("5/5 Paper profile"))) {
      return BenchFigures.of(
          size, raw, reduced, passThroughNs, beds, trial.replay(Size.PAPER_WARM_UP_S, 1).get(0));
    }
  }

  private BenchFigures.Input defaultProfile(String prefix, JobTrial.Input input, String name)
      throws IOException {
    try (var trial = new JobTrial(job, options("default", prefix), size, input, part(name))) {
      List<JobTrial.Replay> replays = trial.replay(Ward.WARM_UP_S, runs);
      return new BenchFigures.Input(replays, trial.live(replays));
    }
  }

  /**
   * CPU time per record of the raw topic in each run, without its first quarter. Before several
   * runs comes one for the compiler.
   */
  private List<Double> passThroughNs(WardSpan backlog) throws IOException {
    long last = (long) backlog.devices() * backlog.untilS();
    long first = last / 4;
    List<Double> costsNs = new ArrayList<>();
    for (int run = runs > 1 ? -1 : 0; run < runs; run++) {
      WorkerOrder.Answer answer =
          job.ask(new WorkerOrder.StartPassThrough(options("default", "default"), first, last));
      while (answer.passThrough() == null) {
        progress.accept("2/5 Pass-through job: " + (run < 0 ? "warming up" : "run " + (run + 1)));
        LockSupport.parkNanos(POLL.toNanos());
        answer = job.ask(new WorkerOrder.Read());
      }
      costsNs.add((double) answer.passThrough().cpuNs() / (last - first));
    }
    return costsNs.subList(costsNs.size() - runs, costsNs.size());
  }

  private Map<String, String> options(String profile, String prefix) {
    return Map.of(
        Options.PROFILE.key(),
        profile,
        Options.TOPIC_PREFIX.key(),
        prefix,
        Options.SERVERS.key(),
        servers,
        Options.INPUT_START.key(),
        "earliest",
        // The devices are silent while the next backlog is simulated.
        Options.OFFLINE_AFTER.key(),
        "1h",
        Options.FORGET_AFTER.key(),
        "1d",
        Options.PARALLELISM.key(),
        Integer.toString(size.parallelism()));
  }

  private Consumer<String> part(String name) {
    return step -> progress.accept(name + ": " + step);
  }
}

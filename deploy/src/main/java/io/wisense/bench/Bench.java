package io.wisense.bench;

import io.wisense.bench.rig.ScratchFolder;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.job.options.Options;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Measures the default profile on raw input, the pass-through job, the default profile on reduced
 * input, and the paper profile, one after another. The job has a process to itself; the broker, the
 * simulator and the bridge run in this one.
 */
public final class Bench {
  private static final Duration POLL = Duration.ofMillis(500);

  private final Size size;
  private final Consumer<String> progress;
  private final JobProcess job;
  private final String servers;

  private Bench(Size size, Consumer<String> progress, JobProcess job, String servers) {
    this.size = size;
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
    progress.accept("Starting Kafka and Flink");
    var broker = Map.of("transaction.max.timeout.ms", BacklogWriter.TRANSACTION_TIMEOUT_MS);
    try (var scratch = new ScratchFolder(size.diskBytes());
        var kafka = new EmbeddedKafka(scratch.folder("kafka"), 0, broker);
        var job = new JobProcess(scratch.folder("job"), size.parallelism())) {
      kafka.start();
      return new Bench(size, progress, job, kafka.servers()).measure();
    }
  }

  private Map<String, Number> measure() throws IOException {
    BenchFigures.Input raw = defaultProfile("default", false, "1/4 Raw input");
    double passThroughNs = passThroughNs(raw.replay().span());
    BenchFigures.Input reduced = defaultProfile("reduced", true, "3/4 Reduced input");
    Map<String, String> paper = options("paper", "paper");
    try (var trial = new JobTrial(job, paper, size.ofPaper(), false, part("4/4 Paper profile"))) {
      return BenchFigures.of(size, raw, reduced, passThroughNs, trial.replay(Size.PAPER_WARM_UP_S));
    }
  }

  private BenchFigures.Input defaultProfile(String prefix, boolean reduced, String name)
      throws IOException {
    try (var trial = new JobTrial(job, options("default", prefix), size, reduced, part(name))) {
      JobTrial.Replay replay = trial.replay(Ward.WARM_UP_S);
      return new BenchFigures.Input(replay, trial.live(replay));
    }
  }

  /** CPU time per record on the default profile's topic, whose first quarter is the warm-up. */
  private double passThroughNs(WardSpan backlog) throws IOException {
    long last = (long) backlog.devices() * backlog.untilS();
    long first = last / 4;
    WorkerOrder.Answer answer =
        job.ask(new WorkerOrder.StartPassThrough(options("default", "default"), first, last));
    while (answer.passThrough() == null) {
      progress.accept("2/4 Pass-through job: measuring");
      LockSupport.parkNanos(POLL.toNanos());
      answer = job.ask(new WorkerOrder.Read());
    }
    return (double) answer.passThrough().cpuNs() / (last - first);
  }

  private Map<String, String> options(String profile, String prefix) {
    return Map.of(
        Options.PROFILE.key(), profile,
        Options.TOPIC_PREFIX.key(), prefix,
        Options.SERVERS.key(), servers,
        Options.INPUT_START.key(), "earliest",
        Options.PARALLELISM.key(), Integer.toString(size.parallelism()));
  }

  private Consumer<String> part(String name) {
    return step -> progress.accept(name + ": " + step);
  }
}

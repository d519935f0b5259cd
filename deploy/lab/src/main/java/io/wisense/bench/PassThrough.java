package io.wisense.bench;

import io.wisense.job.KafkaJob;
import io.wisense.job.operators.CsiRecord;
import io.wisense.job.operators.DecodeOperator;
import io.wisense.job.options.JobOptions;
import io.wisense.job.state.ChainedType;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * The least that any job must do: the real job's source, shuffle and decoding, and nothing after
 * them. It takes no checkpoints and writes nothing. One runs at a time in a process.
 */
final class PassThrough {
  private static volatile Run run = new Run();

  private static final class Run {
    private final AtomicLong decoded = new AtomicLong();
    private final CompletableFuture<WorkerCounters> start = new CompletableFuture<>();
    private final CompletableFuture<WorkerCounters> end = new CompletableFuture<>();
  }

  private PassThrough() {}

  /** Adds the job, which measures itself from its {@code first} record to its {@code last}. */
  static void define(StreamExecutionEnvironment flink, JobOptions options, long first, long last) {
    run = new Run();
    KafkaJob.source(flink, options)
        .keyBy(CsiRecord::device)
        .process(new DecodeOperator(options.kafka()), new ChainedType<>())
        .uid("decoding")
        .filter(batch -> count(first, last))
        .uid("counting")
        .sinkTo(new DiscardingSink<>())
        .uid("nowhere");
  }

  /** What those records took, once they have passed. */
  static Optional<WorkerCounters> cost() {
    return run.end.isDone()
        ? Optional.of(run.end.join().since(run.start.join()))
        : Optional.empty();
  }

  private static boolean count(long first, long last) {
    long decoded = run.decoded.incrementAndGet();
    if (decoded == first) {
      run.start.complete(WorkerCounters.now());
    } else if (decoded == last) {
      run.end.complete(WorkerCounters.now());
    }
    return false;
  }
}

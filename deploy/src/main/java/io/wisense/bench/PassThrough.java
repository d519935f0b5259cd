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
 * them. It takes no checkpoints and writes nothing. It runs once in a process.
 */
final class PassThrough {
  private static final AtomicLong DECODED = new AtomicLong();
  private static final CompletableFuture<WorkerCounters> START = new CompletableFuture<>();
  private static final CompletableFuture<WorkerCounters> END = new CompletableFuture<>();

  private PassThrough() {}

  /** Adds the job, which measures itself from its {@code first} record to its {@code last}. */
  static void define(StreamExecutionEnvironment flink, JobOptions options, long first, long last) {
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
    return END.isDone() ? Optional.of(END.join().since(START.join())) : Optional.empty();
  }

  private static boolean count(long first, long last) {
    long decoded = DECODED.incrementAndGet();
    if (decoded == first) {
      START.complete(WorkerCounters.now());
    } else if (decoded == last) {
      END.complete(WorkerCounters.now());
    }
    return false;
  }
}

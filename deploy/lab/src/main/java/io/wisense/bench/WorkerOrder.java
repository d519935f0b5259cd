package io.wisense.bench;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the bench asks of the job's process. Each is a line of JSON, and so is its answer. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
  @JsonSubTypes.Type(WorkerOrder.StartJob.class),
  @JsonSubTypes.Type(WorkerOrder.StartPassThrough.class),
  @JsonSubTypes.Type(WorkerOrder.Checkpoint.class),
  @JsonSubTypes.Type(WorkerOrder.Read.class)
})
sealed interface WorkerOrder {
  /** Replaces the running job with the real one, under these job options. */
  record StartJob(Map<String, String> options) implements WorkerOrder {}

  /** Replaces the running job with {@link PassThrough}. */
  record StartPassThrough(Map<String, String> options, long first, long last)
      implements WorkerOrder {}

  /** Takes a checkpoint, and answers when it is complete. */
  record Checkpoint() implements WorkerOrder {}

  /** Only asks for an answer. */
  record Read() implements WorkerOrder {}

  /**
   * The answer to any order.
   *
   * @param passThrough the cost of the pass-through job, once it is known
   */
  record Answer(WorkerCounters now, @Nullable WorkerCounters passThrough) {}
}

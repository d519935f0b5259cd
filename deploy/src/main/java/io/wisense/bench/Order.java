package io.wisense.bench;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the bench asks of the job's process. Each is a line of JSON, and so is its answer. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
  @JsonSubTypes.Type(Order.StartJob.class),
  @JsonSubTypes.Type(Order.StartPassThrough.class),
  @JsonSubTypes.Type(Order.Checkpoint.class),
  @JsonSubTypes.Type(Order.Read.class)
})
sealed interface Order {
  /** Replaces the running job with the real one, under these job options. */
  record StartJob(Map<String, String> options) implements Order {}

  /** Replaces the running job with {@link PassThrough}. */
  record StartPassThrough(Map<String, String> options, long first, long last) implements Order {}

  /** Takes a checkpoint, and answers when it is complete. */
  record Checkpoint() implements Order {}

  /** Only asks for an answer. */
  record Read() implements Order {}

  /**
   * The answer to any order.
   *
   * @param passThrough the cost of the pass-through job, once it is known
   */
  record Answer(Reading now, @Nullable Reading passThrough) {}
}

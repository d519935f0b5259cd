package io.wisense.job.operators;

import java.io.IOException;
import java.time.Duration;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;

/**
 * Tells when a device has been silent for a given time.
 *
 * <p>The deadline is a wall-clock time, but it is the watermark that must pass it. The source's
 * watermark says "everything that Kafka held at this wall-clock time has been read", so a backlog,
 * a restart or an absent broker is never taken for silence. No device's own clock plays a part.
 */
final class SilenceDeadline {
  private final ValueState<Long> dueMs;
  private final long silenceMs;

  SilenceDeadline(RuntimeContext context, Duration silence) {
    this(context, "deadline", silence);
  }

  /** One of several in an operator, each with a name of its own in savepoints. */
  SilenceDeadline(RuntimeContext context, String name, Duration silence) {
    dueMs = context.getState(new ValueStateDescriptor<>(name, Types.LONG));
    silenceMs = silence.toMillis();
  }

  /** Starts the wait afresh. The timer moves only when it fires, which is far cheaper. */
  void postpone(TimerService timers) throws IOException {
    long due = timers.currentProcessingTime() + silenceMs;
    if (dueMs.value() == null) {
      timers.registerEventTimeTimer(due);
    }
    dueMs.update(due);
  }

  boolean isRunning() throws IOException {
    return dueMs.value() != null;
  }

  /** Call when a timer fires. Returns true once, if the device has stayed silent. */
  boolean hasPassed(long timerMs, TimerService timers) throws IOException {
    Long due = dueMs.value();
    if (due == null) {
      return false;
    }
    if (due > timerMs) {
      timers.registerEventTimeTimer(due);
      return false;
    }
    dueMs.clear();
    return true;
  }
}

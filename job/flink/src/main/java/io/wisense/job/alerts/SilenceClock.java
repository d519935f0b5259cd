package io.wisense.job.alerts;

import io.wisense.Internal;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;

/**
 * Keeps time for the current device while it sends nothing and somebody may be lost there.
 *
 * <p>It counts its ticks and not the wall clock, so the time in which the job was down adds nothing
 * to a silence, and a repeat after a failure gives the same times.
 */
@Internal
public final class SilenceClock {
  static final int TICK_S = 5;

  /** No other timer of the operator falls on a half second. */
  private static final long PAST_THE_SECOND_MS = 500;

  /**
   * The silence so far.
   *
   * @param untilMs its end, on the clock of the device's results
   * @param dueMs the next tick, on the wall clock
   */
  @Internal
  public record Silence(long untilMs, int clockAheadS, long dueMs) {}

  private final ValueState<Silence> silence;

  SilenceClock(RuntimeContext runtime) {
    silence = runtime.getState(new ValueStateDescriptor<>("silence", Silence.class));
  }

  /** Runs on from a time, unless it is running already. */
  void run(Instant from, int clockAheadS, TimerService timers) throws IOException {
    if (silence.value() == null) {
      long nowMs = timers.currentProcessingTime();
      long dueMs = nowMs - Math.floorMod(nowMs, 1000) + TICK_S * 1000 + PAST_THE_SECOND_MS;
      silence.update(new Silence(from.toEpochMilli(), clockAheadS, dueMs));
      timers.registerProcessingTimeTimer(dueMs);
    }
  }

  /** If a timer is its tick, it stops and returns the silence before that tick. */
  Optional<Silence> tick(long timerMs) throws IOException {
    Silence before = silence.value();
    if (before == null || before.dueMs() != timerMs) {
      return Optional.empty();
    }
    silence.clear();
    return Optional.of(before);
  }

  void stop(TimerService timers) throws IOException {
    Silence running = silence.value();
    if (running != null) {
      timers.deleteProcessingTimeTimer(running.dueMs());
      silence.clear();
    }
  }
}

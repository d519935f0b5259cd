package io.wisense.dashboard;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One device's last hour of rates and last half minute of waveform, in fixed memory. */
final class RecentHistory {
  private static final int STEP_S = 5;
  private static final int STEPS = 3600 / STEP_S;
  private static final int TREND_STEPS = 300 / STEP_S;
  private static final int WAVEFORM_S = 30;
  private static final int SAMPLES_PER_S = 10;

  /** Evenly spaced values that end at {@code endMs}. Null is a gap. */
  record Series(long endMs, int stepMs, List<@Nullable Double> values) {}

  private final float[] rateSums = new float[STEPS];
  private final int[] rateCounts = new int[STEPS];
  private final Deque<List<Float>> seconds = new ArrayDeque<>();
  private long newestMs;
  private long firstStep;

  void add(Respiration result) {
    if (result.getState() == State.OFFLINE) {
      return;
    }
    long timeMs = result.getTime().toEpochMilli();
    long step = step(timeMs);
    // A clock that goes back starts another series, just as a gap longer than the history does.
    boolean restart = timeMs < newestMs || step - step(newestMs) >= STEPS;
    for (long blank = 0; blank < (restart ? STEPS : step - step(newestMs)); blank++) {
      rateSums[slot(step - blank)] = 0;
      rateCounts[slot(step - blank)] = 0;
    }
    if (restart) {
      firstStep = step;
    }
    if (result.getRateBpm() != null) {
      rateSums[slot(step)] += result.getRateBpm().floatValue();
      rateCounts[slot(step)]++;
    }
    long missedS = restart ? WAVEFORM_S : Math.min(WAVEFORM_S, (timeMs - newestMs - 500) / 1000);
    for (int second = 0; second < missedS; second++) {
      seconds.add(List.of());
    }
    seconds.add(result.getWaveform());
    while (seconds.size() > WAVEFORM_S) {
      seconds.remove();
    }
    newestMs = timeMs;
  }

  List<@Nullable Double> trend(Predicate<Instant> shown) {
    return meanRates(TREND_STEPS, shown);
  }

  Series rates(Predicate<Instant> shown) {
    int steps = (int) Math.min(STEPS, Math.max(TREND_STEPS, step(newestMs) - firstStep + 1));
    return new Series(newestMs, STEP_S * 1000, meanRates(steps, shown));
  }

  Series waveform(Predicate<Instant> shown) {
    var values = new ArrayList<@Nullable Double>();
    Instant start = Instant.ofEpochMilli(newestMs).minusSeconds(seconds.size());
    for (List<Float> second : seconds) {
      boolean hidden = !shown.test(start.plusSeconds(values.size() / SAMPLES_PER_S));
      for (int i = second.size() - SAMPLES_PER_S; i < second.size(); i++) {
        values.add(i < 0 || hidden ? null : Math.round(second.get(i) * 1000) / 1000.0);
      }
    }
    return new Series(newestMs, 1000 / SAMPLES_PER_S, values);
  }

  private List<@Nullable Double> meanRates(int steps, Predicate<Instant> shown) {
    return LongStream.rangeClosed(step(newestMs) - steps + 1, step(newestMs))
        .<@Nullable Double>mapToObj(
            step ->
                rateCounts[slot(step)] == 0 || !shown.test(Instant.ofEpochSecond(step * STEP_S))
                    ? null
                    : Math.round(10 * rateSums[slot(step)] / rateCounts[slot(step)]) / 10.0)
        .toList();
  }

  private static long step(long timeMs) {
    return Math.floorDiv(timeMs, STEP_S * 1000);
  }

  private static int slot(long step) {
    return Math.floorMod(step, STEPS);
  }
}

package io.wisense.output;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.testing.Records;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Writes a result for every bed each second. Bed 3 moves, bed 5 is empty, bed 6 breathes fast, bed
 * 7 has stopped, and bed 8 has a poor signal.
 */
final class ScriptedWard implements AutoCloseable {
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private final FakeJob job;
  private final int beds;
  private int second;

  ScriptedWard(FakeJob job, int beds, int backlogS) {
    this.job = job;
    this.beds = beds;
    second = -backlogS;
    while (second < 0) {
      tick();
    }
    clock.scheduleAtFixedRate(this::tick, 0, 1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    clock.shutdown();
  }

  private void tick() {
    IntStream.rangeClosed(1, beds).mapToObj(this::result).forEach(job::send);
    second++;
  }

  private Respiration result(int bed) {
    String name = "bed-" + bed;
    Instant time = start.plusSeconds(second);
    if (bed == 3 || bed == 5 || bed == 8) {
      State state = bed == 3 ? State.MOTION : bed == 5 ? State.NO_RHYTHM : State.POOR_SIGNAL;
      Respiration result = Records.result(name, time, state);
      result.setBedState(bed == 5 ? "EMPTY" : "WATCHED");
      return result;
    }
    if (bed == 7 && second > -14) {
      Respiration result = Records.result(name, time, State.NO_RHYTHM);
      result.setChestStillS(second + 14.0);
      result.setBedState("STOPPED");
      return result;
    }
    double baseBpm = bed == 6 ? 29 : 12 + bed % 7;
    Respiration result =
        Records.breathing(name, time, baseBpm + 0.4 * Math.sin(second / 20.0 + bed));
    result.setWaveform(
        IntStream.range(0, 10)
            .mapToObj(i -> (float) Math.sin(2 * Math.PI * baseBpm / 60 * (second + i / 10.0)))
            .toList());
    return result;
  }
}

package io.wisense.benchmarks;

import io.wisense.bench.Ward;
import io.wisense.signal.Profile;
import io.wisense.signal.framing.UnusableBatchException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Microseconds per device-second in each signal stage, on twenty rooms of the bench's ward. Stages
 * remember their past and some work only now and then, so each call gets the rooms' next second.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class StageBenchmark {
  private static final int ROOMS = 20;

  @Param public Profile profile;

  @Param({
    "framing",
    "cleaning",
    "motion",
    "windowing",
    "gass",
    "combination",
    "projection",
    "rate"
  })
  public String stage;

  private List<SteppedChain> rooms;

  @Setup(Level.Trial)
  public void fillTheWindows() throws UnusableBatchException {
    rooms =
        IntStream.range(0, ROOMS).mapToObj(room -> new SteppedChain(room, profile, stage)).toList();
    for (int second = 0; second < Ward.WARM_UP_S; second++) {
      runEarlierStages();
      deviceSecond();
    }
  }

  @Setup(Level.Invocation)
  public void runEarlierStages() throws UnusableBatchException {
    for (SteppedChain room : rooms) {
      room.runEarlierStages();
    }
  }

  @Benchmark
  @OperationsPerInvocation(ROOMS)
  public void deviceSecond() throws UnusableBatchException {
    for (SteppedChain room : rooms) {
      room.runTimedStage();
    }
  }
}

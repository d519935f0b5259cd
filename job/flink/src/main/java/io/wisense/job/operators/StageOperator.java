package io.wisense.job.operators;

import io.wisense.job.state.StageState;
import io.wisense.schemas.State;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;

/**
 * Runs one signal stage for each device. If the stage throws, that second is rejected and reported
 * as POOR_SIGNAL, and the stage starts afresh for that device; a restart would only meet the same
 * input again.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class StageOperator<I, O> extends KeyedProcessFunction<String, Second<I>, Second<O>> {
  private static final long serialVersionUID = 1;

  private final Profile profile;
  private final SerializableFunction<Profile, Stage<I, O>> factory;
  private transient StageState<Stage<I, O>> stage;
  private transient Rejects rejects;
  private transient Counter busyNanos;

  public StageOperator(Profile profile, SerializableFunction<Profile, Stage<I, O>> factory) {
    this.profile = profile;
    this.factory = factory;
  }

  @Override
  public void open(OpenContext unused) {
    stage = new StageState<>(getRuntimeContext(), profile, factory);
    MetricGroup metrics = OperatorMetrics.of(getRuntimeContext());
    rejects = new Rejects(metrics, List.of(Rejects.STAGE_FAILED));
    busyNanos = metrics.counter(OperatorMetrics.BUSY_NANOS);
  }

  @Override
  public void processElement(Second<I> second, Context context, Collector<Second<O>> out) {
    Stamp stamp = second.stamp();
    if (second.isEnd()) {
      stage.clear(stamp.replay());
      out.collect(Second.end(stamp));
      return;
    }
    long start = System.nanoTime();
    Second<O> result;
    try {
      result = (stamp.replay() ? stage.getForFile(stamp.endS() > 1) : stage.get()).apply(second);
    } catch (IOException | RuntimeException e) {
      stage.clear(stamp.replay());
      String place =
          "series " + Instant.ofEpochMilli(stamp.originMs()) + ", second " + stamp.endS();
      context.output(
          Rejects.TAG, rejects.stageFailed(stamp.device(), stamp.receivedAtMs(), place, e));
      result = Second.decided(stamp, State.POOR_SIGNAL);
    }
    busyNanos.inc(System.nanoTime() - start);
    out.collect(result);
  }
}

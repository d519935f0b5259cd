package io.wisense.job.operators;

import static java.util.Objects.requireNonNullElse;

import io.wisense.job.alerts.AlertInput;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Passes results on, and adds one OFFLINE when those of a live device stop. It follows the signal
 * stages so that the wall clock cannot touch their state.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class SilenceOperator
    extends KeyedProcessFunction<String, Second<Respiration>, Respiration> {
  /**
   * Every result of a device that is in no bed, and the end of its file in its place among them.
   */
  public static final OutputTag<AlertInput> FOR_ALERTS =
      new OutputTag<>("for-alerts", TypeInformation.of(AlertInput.class));

  private static final long serialVersionUID = 1;

  private final Duration offlineAfter;
  private transient SilenceDeadline deadline;
  private transient ValueState<Long> lastResultMs;
  private transient ValueState<Integer> clockAheadS;
  private transient ResultMetrics metrics;
  private transient Dispatcher dispatcher;

  public SilenceOperator(Duration offlineAfter) {
    this.offlineAfter = offlineAfter;
  }

  @Override
  public void open(OpenContext unused) {
    deadline = new SilenceDeadline(getRuntimeContext(), offlineAfter);
    lastResultMs =
        getRuntimeContext().getState(new ValueStateDescriptor<>("last-result", Types.LONG));
    clockAheadS =
        getRuntimeContext().getState(new ValueStateDescriptor<>("clock-ahead", Types.INT));
    metrics = new ResultMetrics(getRuntimeContext());
    dispatcher = new Dispatcher(getRuntimeContext());
  }

  @Override
  public void processElement(
      Second<Respiration> second, Context context, Collector<Respiration> out) throws IOException {
    Stamp stamp = second.stamp();
    if (second.isEnd()) {
      // A live device whose bridge has stopped is as silent as any other, so its deadline stands.
      // A file that was forgotten has not ended, and its open alerts expire as any others do.
      if (stamp.replay() && stamp.endS() > 0) {
        dispatcher.endFile(stamp.device(), context::output);
      }
      // Its OFFLINE is still to be sent, unless the end is that of a long silence.
      if (stamp.replay() || lastResultMs.value() == null) {
        dispatcher.forget(stamp.replay());
      }
      return;
    }
    dispatcher.place(stamp, context::output);
    // A file says nothing about whether the live device of that name is still there.
    if (!stamp.replay()) {
      deadline.postpone(context.timerService());
      lastResultMs.update(stamp.time().toEpochMilli());
      clockAheadS.update(stamp.clockAheadS());
    }
    Respiration result = second.value();
    // There is no value if the last stage failed.
    emit(result != null ? result : poorSignal(stamp), stamp.clockAheadS(), context, out);
  }

  @Override
  public void onTimer(long timerMs, OnTimerContext context, Collector<Respiration> out)
      throws IOException {
    if (!deadline.hasPassed(timerMs, context.timerService())) {
      return;
    }
    // Its time follows from the data, so a repeat after a restart has the same identity.
    Instant time = Instant.ofEpochMilli(lastResultMs.value()).plus(offlineAfter);
    int aheadS = requireNonNullElse(clockAheadS.value(), 0);
    lastResultMs.clear();
    clockAheadS.clear();
    boolean jobIsEnding = context.timerService().currentWatermark() == Long.MAX_VALUE;
    if (!jobIsEnding) {
      emit(withoutRate(context.getCurrentKey(), time, State.OFFLINE).build(), aheadS, context, out);
    }
  }

  private void emit(Respiration result, int aheadS, Context context, Collector<Respiration> out)
      throws IOException {
    metrics.count(result, context.timerService().currentProcessingTime());
    out.collect(result);
    dispatcher.send(result, aheadS, context::output);
  }

  private static Respiration poorSignal(Stamp stamp) {
    Respiration.Builder result =
        withoutRate(stamp.device(), stamp.time(), State.POOR_SIGNAL)
            .setReceivedAt(Instant.ofEpochMilli(stamp.receivedAtMs()));
    return (stamp.replay() ? result.setOffsetS((double) stamp.endS()) : result).build();
  }

  static Respiration.Builder withoutRate(String device, Instant time, State state) {
    return Respiration.newBuilder()
        .setDevice(device)
        .setTime(time)
        .setState(state)
        .setWindowS(0)
        .setPackets(0)
        .setWaveform(List.of());
  }
}

package io.wisense.job.operators;

import io.wisense.job.state.ChainedType;
import java.util.List;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;

/** Flink's keyed harness around one operator, able to restart it from a snapshot. */
final class Harness<I, O> implements AutoCloseable {
  private final KeySelector<I, String> device;
  private Supplier<KeyedProcessFunction<String, I, O>> function;
  private KeyedOneInputStreamOperatorTestHarness<String, I, O> flink;
  private long nowMs;

  Harness(Supplier<KeyedProcessFunction<String, I, O>> function, KeySelector<I, String> device)
      throws Exception {
    this.function = function;
    this.device = device;
    open(OperatorSubtaskState.builder().build());
  }

  /** Returns what the operator emits for one input. */
  List<O> process(I input) throws Exception {
    flink.processElement(input, 0);
    return takeOutput();
  }

  /** Lets time pass on the wall clock alone, as during a backlog or an outage. */
  List<O> waitUnread(long ms) throws Exception {
    nowMs += ms;
    flink.setProcessingTime(nowMs);
    return takeOutput();
  }

  /** Lets time pass, at the end of which the source has read all that Kafka holds. */
  List<O> waitCaughtUp(long ms) throws Exception {
    nowMs += ms;
    flink.setProcessingTime(nowMs);
    return watermark(nowMs);
  }

  List<O> watermark(long ms) throws Exception {
    flink.processWatermark(ms);
    return takeOutput();
  }

  void restart() throws Exception {
    restartAs(function);
  }

  void restartAs(Supplier<KeyedProcessFunction<String, I, O>> next) throws Exception {
    OperatorSubtaskState snapshot = flink.snapshot(1, nowMs);
    flink.close();
    function = next;
    open(snapshot);
  }

  <T> List<T> sideOutput(OutputTag<T> tag) {
    var records = flink.getSideOutput(tag);
    return records == null ? List.of() : records.stream().map(StreamRecord::getValue).toList();
  }

  int stateEntries() {
    return flink.numKeyedStateEntries();
  }

  int timers() {
    return flink.numEventTimeTimers() + flink.numProcessingTimeTimers();
  }

  @Override
  public void close() throws Exception {
    flink.close();
  }

  private void open(OperatorSubtaskState state) throws Exception {
    flink =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(function.get()), device, Types.STRING);
    flink.setup(new ChainedType<O>().createSerializer(null));
    flink.initializeState(state);
    flink.open();
    flink.setProcessingTime(nowMs);
  }

  private List<O> takeOutput() {
    List<O> output = flink.extractOutputValues();
    flink.getOutput().clear();
    return output;
  }
}

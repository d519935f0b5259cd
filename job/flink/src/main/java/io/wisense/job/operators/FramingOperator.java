package io.wisense.job.operators;

import io.wisense.Internal;
import io.wisense.batches.CsiBatches;
import io.wisense.job.state.StageState;
import io.wisense.schemas.CsiBatch;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Cuts batches into frames, and decides when a silent device is forgotten. Its own state outlives
 * the end of a series by that time, so that batches which come again still change nothing.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open() first.
public final class FramingOperator extends KeyedProcessFunction<String, CsiBatch, Second<Frame>> {
  private static final long serialVersionUID = 1;

  private final int maxLiveGapS;
  private final Duration forgetAfter;
  private final Profile profile;
  private transient StageState<Framing> framing;
  private transient SilenceDeadline deadline;
  private transient Rejects rejects;
  private transient Counter packets;
  private transient Counter oldBatches;
  private transient Counter busyNanos;

  /** Gaps of up to {@code offlineAfter} are filled with POOR_SIGNAL; longer ones are OFFLINE. */
  public FramingOperator(Duration offlineAfter, Duration forgetAfter) {
    this(offlineAfter, forgetAfter, Profile.DEFAULT);
  }

  /** The same ahead of a given profile's stages. It rejects what they cannot use. */
  @Internal
  public FramingOperator(Duration offlineAfter, Duration forgetAfter, Profile profile) {
    this.profile = profile;
    maxLiveGapS = Math.toIntExact(offlineAfter.toSeconds());
    this.forgetAfter = forgetAfter;
  }

  @Override
  public void open(OpenContext unused) {
    // Framing is the same in every profile, so its state survives a change of profile.
    framing = new StageState<>(getRuntimeContext(), Profile.DEFAULT, any -> new Framing());
    deadline = new SilenceDeadline(getRuntimeContext(), forgetAfter);
    MetricGroup metrics = OperatorMetrics.of(getRuntimeContext());
    List<String> reasons = new ArrayList<>(List.of(Rejects.STAGE_FAILED));
    for (var reason : UnusableBatchException.Reason.values()) {
      reasons.add(reason.name());
    }
    rejects = new Rejects(metrics, reasons);
    packets = metrics.counter("packets");
    oldBatches = metrics.counter("old_batches");
    busyNanos = metrics.counter(OperatorMetrics.BUSY_NANOS);
  }

  @Override
  public void processElement(CsiBatch batch, Context context, Collector<Second<Frame>> out)
      throws IOException {
    long start = System.nanoTime();
    deadline.postpone(context.timerService());
    // Gathered first, so that a failure downstream is not blamed on this batch.
    List<Second<Frame>> frames = new ArrayList<>();
    long timeMs = batch.getReceivedAt().toEpochMilli();
    try {
      new StageFactory(profile).checkFits(batch);
      Framing own = batch.getReplay() ? framing.getForFile(batch.getSequence() > 0) : framing.get();
      if (own.accept(batch, maxLiveGapS, frames::add)) {
        packets.inc(CsiBatches.packets(batch));
      } else {
        oldBatches.inc();
      }
    } catch (UnusableBatchException e) {
      String detail = String.valueOf(e.getMessage());
      context.output(
          Rejects.TAG,
          rejects.of(batch.getDevice(), timeMs, place(batch), e.reason().name(), detail));
    } catch (IOException | RuntimeException e) {
      context.output(Rejects.TAG, rejects.stageFailed(batch.getDevice(), timeMs, place(batch), e));
      frames.add(forget(batch.getDevice(), batch.getReplay()));
    }
    busyNanos.inc(System.nanoTime() - start);
    for (Second<Frame> frame : frames) {
      Stamp stamp = frame.stamp().with(batch.getAssignment());
      out.collect(new Second<>(stamp, frame.value(), frame.verdict()));
    }
  }

  @Override
  public void onTimer(long timerMs, OnTimerContext context, Collector<Second<Frame>> out)
      throws IOException {
    if (deadline.hasPassed(timerMs, context.timerService())) {
      for (boolean ofFile : List.of(false, true)) {
        if (framing.holds(ofFile)) {
          out.collect(forget(context.getCurrentKey(), ofFile));
        }
      }
    }
  }

  private Second<Frame> forget(String device, boolean ofFile) {
    framing.clear(ofFile);
    return Second.end(new Stamp(device, 0, 0, ofFile, 0, 0));
  }

  private static String place(CsiBatch batch) {
    return "series " + batch.getOrigin() + ", batch " + batch.getSequence();
  }
}

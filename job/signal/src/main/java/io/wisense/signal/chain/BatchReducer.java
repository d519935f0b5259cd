package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.reduced.CleanedSecond;
import io.wisense.schemas.reduced.Reduction;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.cleaning.CleanedSeconds;
import io.wisense.signal.cleaning.PacketCleaner;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.ReducedFormat;
import io.wisense.signal.framing.UnusableBatchException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/**
 * Runs the default profile's framing and cleaning ahead of the job, on the batches of one series.
 * The job gives the same results for what comes out as for what went in.
 */
@Internal
public final class BatchReducer implements UnaryOperator<CsiBatch> {
  private final Framing framing = new Framing();
  private final PacketCleaner cleaning = new StageFactory(Profile.DEFAULT).cleaning();

  /**
   * Returns the reduced batch. One that cannot be cleaned stays raw, so that the job meets the same
   * fault and reports it on the rejected topic.
   */
  @Override
  public CsiBatch apply(CsiBatch raw) {
    try {
      return reduce(raw);
    } catch (UnusableBatchException | RuntimeException e) {
      return raw;
    }
  }

  private CsiBatch reduce(CsiBatch raw) throws UnusableBatchException {
    List<Second<Frame>> frames = new ArrayList<>();
    framing.accept(raw, frames::add);
    // The end of a file does not close a frame that has hardly begun.
    long closedS = raw.getLast() ? 0 : TimeUnit.MICROSECONDS.toSeconds(raw.getCompleteUntilUs());
    List<CleanedSecond> seconds = new ArrayList<>();
    for (Second<Frame> frame : frames) {
      closedS = Math.max(closedS, frame.stamp().endS());
      if (frame.value() != null) {
        seconds.add(CleanedSeconds.pack(frame.value(), cleaning.apply(frame)));
      }
    }
    var reduction = new Reduction(ReducedFormat.VERSION, raw.getOffsetsUs().size(), seconds);
    return new CsiBatch(
        raw.getDevice(),
        raw.getOrigin(),
        raw.getSequence(),
        raw.getReplay(),
        raw.getLast(),
        raw.getReceivedAt(),
        TimeUnit.SECONDS.toMicros(closedS),
        raw.getTransmitter(),
        raw.getChannel(),
        /* blocks= */ List.of(),
        /* offsets_us= */ List.of(),
        raw.getBytesPerValue(),
        /* values= */ ByteBuffer.allocate(0),
        /* rssi_dbm= */ ByteBuffer.allocate(0),
        /* mcs= */ ByteBuffer.allocate(0),
        raw.getSegment(),
        raw.getNotice(),
        raw.getClockAheadS(),
        reduction);
  }
}

package io.wisense.signal.framing;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.State;
import io.wisense.schemas.reduced.CleanedSecond;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.framing.BatchPosition.Arrival;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Cuts one device's batches into 1 s frames, counted from the origin of their series. A frame
 * closes on the device's own time, so no other device can hold it back or rush it.
 */
public final class Framing implements Stateful {
  static final long US_PER_S = 1_000_000;
  static final int MAX_PACKETS_PER_FRAME = 2000;

  private static final int USUAL_LIVE_GAP_S = 5;
  private static final int MAX_REPLAY_GAP_S = 600;

  /** A series' last frame is given only if its packets reach this far into it. */
  private static final long MIN_LAST_FRAME_US = 500_000;

  private static final Layout NO_LAYOUT = Layout.of(List.of());

  private final BatchPosition position = new BatchPosition();
  private final PendingNotice notice = new PendingNotice();
  private List<Packet> packets = new ArrayList<>();
  private Layout layout = NO_LAYOUT;
  private long openS;
  private long link;

  /** As {@link #accept(CsiBatch, int, Consumer)}, filling live gaps of up to 5 s. */
  public boolean accept(CsiBatch batch, Consumer<Second<Frame>> frames)
      throws UnusableBatchException {
    return accept(batch, USUAL_LIVE_GAP_S, frames);
  }

  /**
   * Passes on each frame that a batch completes; a second without packets is {@code POOR_SIGNAL}.
   * The end of a series is followed by an end marker, and is remembered so that its batches stay
   * old.
   *
   * @param maxLiveGapS a longer silence of a live device is an OFFLINE, not a result for each
   *     second
   * @return false if the batch was a repeated or late one, and changed nothing
   * @throws UnusableBatchException before anything has changed
   */
  public boolean accept(CsiBatch batch, int maxLiveGapS, Consumer<Second<Frame>> frames)
      throws UnusableBatchException {
    if (batch.getNotice() != null) {
      notice.hear(batch);
      return true;
    }
    BatchCheck.check(batch);
    Arrival arrival = position.classify(batch);
    if (arrival == Arrival.OLD) {
      return false;
    }
    checkPacketRate(batch, arrival);
    if (arrival == Arrival.FRESH_START) {
      position.startAfresh(batch);
      packets.clear();
      List<Long> timesUs = BatchPosition.timesUs(batch);
      openS = (timesUs.isEmpty() ? batch.getCompleteUntilUs() : timesUs.get(0)) / US_PER_S;
    }
    var cutter = new Cutter(batch, batch.getReplay() ? MAX_REPLAY_GAP_S : maxLiveGapS, frames);
    if (batch.getReduction() == null) {
      cutter.addPackets();
    } else {
      cutter.addCleaned(batch.getReduction().getSeconds());
    }
    position.advance(batch);
    if (batch.getLast()) {
      cutter.finish();
      position.endSeries();
    } else {
      cutter.closeUntil(batch.getCompleteUntilUs() / US_PER_S);
      packets.replaceAll(Packet::detached);
    }
    return true;
  }

  private void checkPacketRate(CsiBatch batch, Arrival arrival) throws UnusableBatchException {
    long second = openS;
    int count = arrival == Arrival.NEXT ? packets.size() : 0;
    for (long offsetUs : batch.getOffsetsUs()) {
      count = offsetUs / US_PER_S == second ? count + 1 : 1;
      second = offsetUs / US_PER_S;
      if (count > MAX_PACKETS_PER_FRAME) {
        throw tooManyPackets();
      }
    }
  }

  static UnusableBatchException tooManyPackets() {
    return new UnusableBatchException(
        Reason.TOO_MANY_PACKETS, "more than " + MAX_PACKETS_PER_FRAME + " packets in a second");
  }

  /** The work on one batch. */
  private final class Cutter {
    private final CsiBatch batch;
    private final int maxGapS;
    private final Consumer<Second<Frame>> frames;

    Cutter(CsiBatch batch, int maxGapS, Consumer<Second<Frame>> frames) {
      this.maxGapS = maxGapS;
      this.batch = batch;
      this.frames = frames;
    }

    void addPackets() {
      List<Long> offsetsUs = batch.getOffsetsUs();
      if (offsetsUs.isEmpty()) {
        return;
      }
      Layout batchLayout = Layout.of(batch.getBlocks());
      long batchLink =
          31 * batch.getOrigin().toEpochMilli()
              + Objects.hash(
                  batch.getTransmitter(), batch.getChannel(), batch.getSegment(), batchLayout);
      if (batchLink != link || !batchLayout.equals(layout)) {
        closeUntil(offsetsUs.get(0) / US_PER_S);
        packets.clear();
        link = batchLink;
        layout = batchLayout;
      }
      ByteBuffer values = withArray(batch.getValues());
      int length = values.remaining() / offsetsUs.size();
      int start = values.arrayOffset() + values.position();
      for (long offsetUs : offsetsUs) {
        if (offsetUs >= position.reachedUs()) {
          closeUntil(offsetUs / US_PER_S);
          packets.add(
              new Packet(offsetUs, values.array(), start, length, batch.getBytesPerValue()));
        }
        start += length;
      }
    }

    /** The bridge has cut these frames already, and all others up to the batch's end are empty. */
    void addCleaned(List<CleanedSecond> seconds) {
      for (CleanedSecond second : seconds) {
        if (second.getStartS() >= openS) {
          closeUntil(second.getStartS());
          packets.clear();
          openS++;
          // Each cleaning has a level of its own, so the bridge's cannot continue this job's.
          var frame = new Frame(~second.getLink(), NO_LAYOUT, List.of(), second);
          frames.accept(Second.of(stamp().withPackets(second.getReceived()), frame));
        }
      }
      closeUntil(batch.getCompleteUntilUs() / US_PER_S);
    }

    void closeUntil(long endS) {
      while (openS < endS) {
        if (packets.isEmpty() && endS - openS > maxGapS) {
          openS = endS;
        } else {
          close();
        }
      }
    }

    void finish() {
      if (!packets.isEmpty()
          && (openS == 0
              || packets.get(packets.size() - 1).offsetUs() % US_PER_S >= MIN_LAST_FRAME_US)) {
        close();
      }
      packets.clear();
      frames.accept(Second.end(stamp()));
    }

    private void close() {
      openS++;
      Second<Frame> frame =
          packets.isEmpty()
              ? Second.decided(stamp(), State.POOR_SIGNAL)
              : Second.of(stamp(), new Frame(link, layout, packets));
      packets = new ArrayList<>();
      frames.accept(frame);
    }

    private Stamp stamp() {
      return new Stamp(
          batch.getDevice(),
          batch.getOrigin().toEpochMilli(),
          openS,
          batch.getReplay(),
          packets.size(),
          batch.getReceivedAt().toEpochMilli(),
          notice.take(batch.getReceivedAt().toEpochMilli()),
          batch.getClockAheadS());
    }
  }

  private static ByteBuffer withArray(ByteBuffer values) {
    return values.hasArray()
        ? values
        : ByteBuffer.allocate(values.remaining()).put(values.duplicate()).flip();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    position.writeTo(out);
    out.writeLong(openS);
    out.writeLong(link);
    layout.writeTo(out);
    out.writeInt(packets.size());
    for (Packet packet : packets) {
      packet.writeTo(out);
    }
    notice.writeTo(out);
  }

  @Override
  public int formatVersion() {
    return 2;
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    position.readFrom(in, formatVersion);
    openS = in.readLong();
    link = in.readLong();
    layout = Layout.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      packets.add(Packet.read(in));
    }
    if (formatVersion > 1) {
      notice.readFrom(in);
    }
  }
}

package io.wisense.signal.cleaning;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.schemas.reduced.CleanedSecond;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Vibration;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.ReducedFormat;
import io.wisense.signal.math.ComplexRows;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Carries what cleaning gives from a bridge to the job. Not a bit of it is lost on the way. */
@Internal
public final class CleanedSeconds {
  private CleanedSeconds() {}

  /** The record for a frame, and for what cleaning has made of it. */
  public static CleanedSecond pack(Frame frame, Second<Samples> cleaned) {
    var packed = new CleanedSecond();
    packed.setStartS(cleaned.stamp().endS() - 1);
    packed.setLink(frame.link());
    packed.setReceived(frame.packets().size());
    packed.setUsable(cleaned.stamp().packets());
    Samples samples = cleaned.value();
    if (samples == null) {
      packed.setSamples(ByteBuffer.allocate(0));
      packed.setWeights(ByteBuffer.allocate(0));
      return packed;
    }
    ComplexRows rows = samples.rows();
    packed.setSamples(ByteBuffer.allocate(rows.count() * ReducedFormat.ROW_BYTES));
    FloatBuffer values = ReducedFormat.view(packed.getSamples()).asFloatBuffer();
    for (int part = 0; part < 2 * rows.count(); part++) {
      values.put(rows.part(part));
    }
    packed.setWeights(ByteBuffer.allocate(ReducedFormat.WEIGHTS_BYTES));
    ReducedFormat.view(packed.getWeights()).asDoubleBuffer().put(samples.packets());
    packed.setPacketNoise(samples.packetNoise());
    packed.setScatter(samples.scatter());
    packed.setPacketStep(samples.packetStep());
    return packed;
  }

  /** What cleaning gave at the bridge. Framing has checked the record. */
  static Second<Samples> unpack(Stamp stamp, long link, CleanedSecond packed) {
    Stamp counted = stamp.withPackets(packed.getUsable());
    if (!packed.getSamples().hasRemaining()) {
      return Second.decided(counted, State.POOR_SIGNAL);
    }
    int count = packed.getSamples().remaining() / ReducedFormat.ROW_BYTES;
    ComplexRows rows = ComplexRows.zeros(count, Sampling.RATE_HZ);
    FloatBuffer values = ReducedFormat.view(packed.getSamples()).asFloatBuffer();
    for (int part = 0; part < 2 * count; part++) {
      values.get(rows.part(part));
    }
    double[] weights = new double[Sampling.RATE_HZ];
    ReducedFormat.view(packed.getWeights()).asDoubleBuffer().get(weights);
    return Second.of(
        counted,
        new Samples(
            link,
            rows,
            weights,
            packed.getPacketNoise(),
            packed.getScatter(),
            packed.getPacketStep(),
            packed.getReceived(),
            Vibration.NONE));
  }
}

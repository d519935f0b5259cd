package io.wisense.simulator;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.SubcarrierBlock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Multiplies a real capture by 1 + a simulated chest reflection: a test with real noise and drift,
 * and a known rate. Give it one capture's batches in order.
 */
public final class AddedBreathing implements UnaryOperator<CsiBatch> {
  private final double rateBpm;
  private final double gain;
  private final SplittableRandom random;
  private final Chest chest;
  private final double excessM;
  private long lastUs;

  /** Breathing whose reflection is {@code belowStaticDb} weaker than the static channel. */
  public AddedBreathing(long seed, double rateBpm, double belowStaticDb) {
    this.rateBpm = rateBpm;
    gain = Math.pow(10, -belowStaticDb / 20);
    random = new SplittableRandom(seed);
    chest = new Chest(random.split());
    // A path of 7 to 17 m, measured against the direct one of 2 m.
    excessM = random.nextDouble(5, 15);
  }

  @Override
  public CsiBatch apply(CsiBatch batch) {
    ByteBuffer in = batch.getValues().duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int width = batch.getBytesPerValue();
    // Always 16 bits out, so that nothing clips.
    var out = ByteBuffer.allocate(in.remaining() * 2 / width).order(ByteOrder.LITTLE_ENDIAN);
    for (long offsetUs : batch.getOffsetsUs()) {
      chest.breathe(rateBpm, (offsetUs - lastUs) / 1e6);
      lastUs = offsetUs;
      var reflection = new Channel();
      reflection.addPath(gain, 0, excessM + chest.displacementM());
      for (SubcarrierBlock block : batch.getBlocks()) {
        for (int subcarrier : block.getSubcarriers()) {
          int k = Channel.nearest((long) subcarrier * block.getSpacingHz());
          double re = width == 1 ? in.get() : in.getShort();
          double im = width == 1 ? in.get() : in.getShort();
          out.putShort(dithered(re + re * reflection.re(k) - im * reflection.im(k)));
          out.putShort(dithered(im + re * reflection.im(k) + im * reflection.re(k)));
        }
      }
    }
    return CsiBatch.newBuilder(batch).setBytesPerValue(2).setValues(out.flip()).build();
  }

  /** Plain rounding would undo any change of less than half a step. */
  private short dithered(double value) {
    double rounded = Math.floor(value + random.nextDouble());
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
  }
}

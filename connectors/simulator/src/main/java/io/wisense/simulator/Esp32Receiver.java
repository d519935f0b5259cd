package io.wisense.simulator;

import io.wisense.schemas.SubcarrierBlock;
import io.wisense.schemas.TrainingField;
import io.wisense.simulator.paths.PathSum;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An ESP32's view of a channel: the paper's equation 4, block scales, quarter turn and 8 bits. */
final class Esp32Receiver {
  /** Noise is 22 dB below the static channel. */
  static final double NOISE_AMPLITUDE = PathSum.NOISE_GAIN;

  private static final double CORRUPT_SHARE = 0.03;
  private static final double CORRUPT_NOISE_FACTOR = 6;
  private static final double SLOPE_JITTER_RAD = 0.006;
  private static final double MEAN_AMPLITUDE = 14;
  private static final double HT_LTF_SCALE = 1.9;

  private final SplittableRandom random;
  private final @Nullable ReceiverFlaws flaws;
  private final List<SubcarrierBlock> blocks;
  private final int[][] subcarriers;
  private final int valueCount;
  private final double[] offsetRe = new double[2 * Channel.EDGE + 1];
  private final double[] offsetIm = new double[2 * Channel.EDGE + 1];

  Esp32Receiver(boolean ht40, SplittableRandom random, @Nullable ReceiverFlaws flaws) {
    this.random = random;
    this.flaws = flaws;
    int[] legacy = IntStream.rangeClosed(6, 58).filter(k -> k != 32).toArray();
    int[] ht = IntStream.rangeClosed(-58, 58).filter(k -> Math.abs(k) > 1).toArray();
    subcarriers = ht40 ? new int[][] {legacy, ht} : new int[][] {legacy};
    blocks =
        List.of(block(TrainingField.L_LTF, legacy), block(TrainingField.HT_LTF, ht))
            .subList(0, subcarriers.length);
    valueCount = 2 * Arrays.stream(subcarriers).mapToInt(block -> block.length).sum();
  }

  private static SubcarrierBlock block(TrainingField field, int[] subcarriers) {
    return new SubcarrierBlock(
        field, 312_500, Arrays.stream(subcarriers).boxed().toList(), field == TrainingField.HT_LTF);
  }

  List<SubcarrierBlock> blocks() {
    return blocks;
  }

  /** One packet's values in the order of {@link #blocks}, each real part before its imaginary. */
  byte[] measure(Channel channel) {
    drawPhaseOffsets();
    // Steps of -1 to +3 dB, less their mean.
    double gainDb = random.nextInt(-1, 4) - 1;
    double gain =
        MEAN_AMPLITUDE
            * Math.pow(10, gainDb / 20)
            / Math.sqrt(channel.power(-Channel.EDGE, Channel.EDGE));
    boolean corrupt = random.nextDouble() < CORRUPT_SHARE;
    double usualNoise = NOISE_AMPLITUDE / Math.sqrt(2) * (corrupt ? CORRUPT_NOISE_FACTOR : 1);
    byte[] values = new byte[valueCount];
    int at = 0;
    for (int block = 0; block < subcarriers.length; block++) {
      double scale = block == 0 ? gain : gain * HT_LTF_SCALE;
      for (int k : subcarriers[block]) {
        int i = k + Channel.EDGE;
        double re = channel.re(k) * offsetRe[i] - channel.im(k) * offsetIm[i];
        double im = channel.re(k) * offsetIm[i] + channel.im(k) * offsetRe[i];
        double noise = usualNoise;
        if (flaws != null) {
          double addedRe = flaws.addedRe(k, re, im);
          im += flaws.addedIm(k, re, im);
          re += addedRe;
          noise *= flaws.noiseShare(k);
        }
        boolean turned = block == 1 && k > 0;
        values[at++] = round(scale * ((turned ? -im : re) + noise * random.nextGaussian()));
        values[at++] = round(scale * ((turned ? re : im) + noise * random.nextGaussian()));
      }
    }
    return values;
  }

  private void drawPhaseOffsets() {
    double phaseRad = random.nextDouble(2 * Math.PI);
    double slopeRad = SLOPE_JITTER_RAD * random.nextGaussian();
    double stepRe = Math.cos(slopeRad);
    double stepIm = Math.sin(slopeRad);
    offsetRe[0] = Math.cos(phaseRad);
    offsetIm[0] = Math.sin(phaseRad);
    for (int i = 1; i < offsetRe.length; i++) {
      offsetRe[i] = offsetRe[i - 1] * stepRe - offsetIm[i - 1] * stepIm;
      offsetIm[i] = offsetRe[i - 1] * stepIm + offsetIm[i - 1] * stepRe;
    }
  }

  private static byte round(double value) {
    return (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, (int) Math.rint(value)));
  }
}

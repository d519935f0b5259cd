package io.wisense.signal.framing;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.reduced.CleanedSecond;
import io.wisense.schemas.reduced.Reduction;
import io.wisense.signal.Sampling;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The form of reduced batches, and the check that lets later stages trust one. */
@Internal
public final class ReducedFormat {
  /** Raised when cleaning changes what its samples mean. Earlier versions must stay readable. */
  public static final int VERSION = 1;

  /** The size of one denoised subcarrier's samples. */
  public static final int ROW_BYTES = 2 * Sampling.RATE_HZ * Float.BYTES;

  /** The size of a frame's weights. */
  public static final int WEIGHTS_BYTES = Sampling.RATE_HZ * Double.BYTES;

  /** Cleaning gives no more denoised subcarriers than this, and GASS is sized for it. */
  public static final int MAX_ROWS = 10;

  /** A parabola needs this many samples that are not interpolated. */
  public static final int MIN_MEASURED_SAMPLES = 3;

  /** Samples and powers are relative to the static channel, and so rarely pass 1. */
  private static final double MAX_SIZE = 1e6;

  private ReducedFormat() {}

  /** A view in the byte order of samples and weights, which leaves the field as it is. */
  public static ByteBuffer view(ByteBuffer field) {
    return field.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  static void check(CsiBatch batch, Reduction reduction) throws UnusableBatchException {
    if (reduction.getVersion() != VERSION) {
      throw new UnusableBatchException(
          Reason.UNKNOWN_VERSION,
          "it was reduced in version %d, and this job reads version %d. Upgrade the job, or run the bridge without --reduce"
              .formatted(reduction.getVersion(), VERSION));
    }
    require(batch.getOffsetsUs().isEmpty(), "has packets as well");
    require(reduction.getPackets() >= 0, "counts fewer than no packets");
    long previousS = -1;
    for (CleanedSecond second : reduction.getSeconds()) {
      if (second.getStartS() <= previousS
          || second.getStartS() >= batch.getCompleteUntilUs() / Framing.US_PER_S) {
        throw new UnusableBatchException(
            Reason.BAD_TIME,
            "start_s must rise from 0 and end by complete_until_us, but has " + second.getStartS());
      }
      previousS = second.getStartS();
      check(second);
    }
  }

  private static void check(CleanedSecond second) throws UnusableBatchException {
    if (second.getReceived() > Framing.MAX_PACKETS_PER_FRAME) {
      throw Framing.tooManyPackets();
    }
    require(
        second.getUsable() >= 0 && second.getUsable() <= second.getReceived(),
        "counts more usable packets than were received, or fewer than none");
    if (second.getSamples().hasRemaining()) {
      checkSamples(view(second.getSamples()));
      checkWeights(view(second.getWeights()), second.getReceived());
      require(
          isPower(second.getPacketNoise())
              && isPower(second.getScatter())
              && isPower(second.getPacketStep()),
          "has a packet_noise, scatter or packet_step that is no power");
    }
  }

  private static void checkSamples(ByteBuffer samples) throws UnusableBatchException {
    require(
        samples.limit() % ROW_BYTES == 0 && samples.limit() <= MAX_ROWS * ROW_BYTES,
        "has samples that are not 1 to " + MAX_ROWS + " rows of " + ROW_BYTES + " bytes");
    for (int at = 0; at < samples.limit(); at += Float.BYTES) {
      require(
          Math.abs(samples.getFloat(at)) <= MAX_SIZE, "has a sample that is huge, or no number");
    }
  }

  private static void checkWeights(ByteBuffer weights, int received) throws UnusableBatchException {
    require(
        weights.limit() == WEIGHTS_BYTES, "has weights that are not " + WEIGHTS_BYTES + " bytes");
    int measured = 0;
    while (weights.hasRemaining()) {
      double weight = weights.getDouble();
      require(weight >= 0 && weight <= received, "has a weight that is not from 0 to its packets");
      measured += weight > 0 ? 1 : 0;
    }
    require(
        measured >= MIN_MEASURED_SAMPLES,
        "has fewer than " + MIN_MEASURED_SAMPLES + " measured samples");
  }

  private static boolean isPower(double value) {
    return value >= 0 && value <= MAX_SIZE;
  }

  private static void require(boolean sound, String fault) throws UnusableBatchException {
    if (!sound) {
      throw new UnusableBatchException(Reason.BAD_VALUES, "the reduced batch " + fault);
    }
  }
}

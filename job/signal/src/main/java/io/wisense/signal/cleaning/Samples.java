package io.wisense.signal.cleaning;

import io.wisense.Internal;
import io.wisense.signal.Vibration;
import io.wisense.signal.math.ComplexRows;

/**
 * One frame at 10 samples/s, a row per subcarrier. The paper's rows are ratios, and the default's
 * are each ratio less 1.
 *
 * @param link see {@link io.wisense.signal.framing.Frame}
 * @param packets how many good packets each sample is worth; 0 for an interpolated one
 * @param packetNoise noise power of one packet over all rows, relative to the static channel
 * @param scatter power of a packet's distance from its sample: the noise, plus any movement too
 *     fast for the samples. The paper profile measures neither, and has 0 for both
 * @param packetStep half the power of a step from one packet to the next: the noise, plus any
 *     movement too fast even for the packets
 * @param received how many packets there were, good or not
 * @param vibration what motion rejection has found a machine to do
 * @param stirred true if it has found a movement too small to set the frame aside
 */
public record Samples(
    long link,
    ComplexRows rows,
    double[] packets,
    double packetNoise,
    double scatter,
    double packetStep,
    int received,
    Vibration vibration,
    boolean stirred) {
  /** Samples in which no small movement has been found. */
  public Samples(
      long link,
      ComplexRows rows,
      double[] packets,
      double packetNoise,
      double scatter,
      double packetStep,
      int received,
      Vibration vibration) {
    this(link, rows, packets, packetNoise, scatter, packetStep, received, vibration, false);
  }

  /** Samples in which no machine has been found. */
  public Samples(
      long link, ComplexRows rows, double[] packets, double packetNoise, double scatter) {
    this(link, rows, packets, packetNoise, scatter, 0, 0, Vibration.NONE);
  }

  /** The same samples, with what motion rejection has found in them. */
  @Internal
  public Samples with(Vibration found, boolean stir) {
    return new Samples(
        link, rows, packets, packetNoise, scatter, packetStep, received, found, stir);
  }
}

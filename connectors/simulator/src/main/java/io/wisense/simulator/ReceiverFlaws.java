package io.wisense.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What a real ESP32 adds to each packet, whatever its phase. In real takes the offset stands 18 dB
 * above the noise of its direction and the image 8 dB, and the noise differs between subcarriers.
 */
final class ReceiverFlaws {
  /** On each subcarrier, relative to the static channel. */
  private static final double OFFSET = Esp32Receiver.NOISE_AMPLITUDE;

  private static final double IMAGE = 0.3 * Esp32Receiver.NOISE_AMPLITUDE;

  /** The noise rises and falls by this much across the channel. */
  private static final double NOISE_RIPPLE_DB = 3;

  private final Channel offset = new Channel();
  private final double imageRad;
  private final double[] noiseShares = new double[2 * Channel.EDGE + 1];

  ReceiverFlaws(SplittableRandom random) {
    offset.addPath(OFFSET, 0, random.nextDouble(40));
    imageRad = random.nextDouble(2 * Math.PI);
    double rippleRad = random.nextDouble(2 * Math.PI);
    double radPerSubcarrier = random.nextDouble(0.05, 0.15);
    Arrays.setAll(
        noiseShares,
        i -> Math.pow(10, NOISE_RIPPLE_DB * Math.sin(rippleRad + radPerSubcarrier * i) / 20));
  }

  /** The real part of what is added to a value that was received on a subcarrier. */
  double addedRe(int subcarrier, double re, double im) {
    return offset.re(subcarrier) + IMAGE * (re * Math.cos(imageRad) + im * Math.sin(imageRad));
  }

  /** Its imaginary part. An imbalance between I and Q adds a share of the conjugate. */
  double addedIm(int subcarrier, double re, double im) {
    return offset.im(subcarrier) + IMAGE * (re * Math.sin(imageRad) - im * Math.cos(imageRad));
  }

  /** The amplitude of a subcarrier's noise, over the usual one. */
  double noiseShare(int subcarrier) {
    return noiseShares[subcarrier + Channel.EDGE];
  }
}

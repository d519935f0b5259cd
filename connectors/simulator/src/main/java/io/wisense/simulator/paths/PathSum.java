package io.wisense.simulator.paths;

import io.wisense.Internal;

/** A channel that is being summed from its paths. The static ones have a power of 1 together. */
@Internal
public interface PathSum {
  /** The gain of a path with a BNR of 0 dB. */
  double NOISE_GAIN = Math.pow(10, -22.0 / 20);

  /** The gain of a chest near the link, which has a BNR of +5 dB. */
  double NEAR_CHEST_GAIN = NOISE_GAIN * Math.pow(10, 5.0 / 20);

  /** The gain of the rest of a body. */
  double BODY_GAIN = 0.1;

  /** Adds (gainRe + j·gainIm) · exp(-j·2π·length/λ) to every subcarrier. */
  void addPath(double gainRe, double gainIm, double lengthM);
}

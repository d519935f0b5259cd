package io.wisense.signal.rate;

import io.wisense.signal.rhythm.Periodogram;

/**
 * The autocorrelation of the part of a waveform that lies near its rhythm. Drift, noise and
 * harmonics outside that band would each pull the peak aside. It is the cosine transform of the
 * spectrum, so it can be taken at any lag, not only at whole samples.
 */
final class FocusedAcf {
  private static final double REACH_STEPS = 1.0;
  private static final double REACH_SHARE = 0.12;
  private static final int NEWTON_STEPS = 2;

  private FocusedAcf() {}

  /** 60 over the lag of the first peak, in the band around a frequency. */
  static double rateBpm(Periodogram spectrum, double aroundHz) {
    double reachHz = REACH_STEPS / spectrum.seconds() + REACH_SHARE * aroundHz;
    double lagS = 1 / aroundHz;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double centreHz = 1 / lagS;
      double slope = 0;
      double curvature = 0;
      for (int bin = spectrum.bin(centreHz - reachHz);
          bin <= spectrum.bin(centreHz + reachHz);
          bin++) {
        double frequencyHz = bin * spectrum.binHz();
        double off = (frequencyHz - centreHz) / reachHz;
        double power = spectrum.power()[bin] * Math.max(0, 1 - off * off);
        double radPerS = 2 * Math.PI * frequencyHz;
        slope -= power * radPerS * Math.sin(radPerS * lagS);
        curvature -= power * radPerS * radPerS * Math.cos(radPerS * lagS);
      }
      if (curvature < 0) {
        lagS -= Math.max(-lagS / 8, Math.min(lagS / 8, slope / curvature));
      }
    }
    return 60 / lagS;
  }
}

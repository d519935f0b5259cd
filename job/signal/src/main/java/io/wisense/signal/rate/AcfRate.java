package io.wisense.signal.rate;

import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.Optional;

/** The paper's breathing rate, 60 · Fs / lag, from the first autocorrelation peak after lag 0. */
public final class AcfRate {
  private static final double MIN_PROMINENCE = 0.1;

  /** A rate, and the normalised autocorrelation at its lag. */
  public record Peak(double rateBpm, double height) {}

  private AcfRate() {}

  /** Returns empty if the waveform is flat or its autocorrelation has no clear positive peak. */
  public static Optional<Peak> estimate(double[] waveform, double samplesPerS) {
    double[] centred = Series.centred(waveform);
    double energy = Series.dot(centred, centred);
    double[] acf = new double[centred.length];
    Arrays.setAll(acf, lag -> Series.dot(centred, 0, centred, lag, acf.length - lag) / energy);
    for (int lag = 1; lag < acf.length - 1; lag++) {
      if (acf[lag] > 0
          && acf[lag] > acf[lag - 1]
          && acf[lag] >= acf[lag + 1]
          && prominence(acf, lag) >= MIN_PROMINENCE) {
        // At 10 samples/s whole lags are 1.5 bpm apart near 30 bpm, so interpolate.
        return Optional.of(new Peak(60 * samplesPerS / Series.interpolatePeak(acf, lag), acf[lag]));
      }
    }
    return Optional.empty();
  }

  private static double prominence(double[] acf, int peak) {
    return acf[peak] - Math.max(valley(acf, peak, -1), valley(acf, peak, 1));
  }

  /** The lowest point on one side before the curve rises above the peak or ends. */
  private static double valley(double[] acf, int peak, int step) {
    double lowest = acf[peak];
    for (int lag = peak; lag >= 0 && lag < acf.length && acf[lag] <= acf[peak]; lag += step) {
      lowest = Math.min(lowest, acf[lag]);
    }
    return lowest;
  }
}

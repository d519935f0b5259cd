package io.wisense.signal.rhythm;

import io.wisense.signal.math.Ssnr;

/** The rates that the default profile can report. */
public final class Band {
  /** About 5 to 45 bpm. */
  public static final Ssnr SSNR = new Ssnr(0.08, 0.75);

  /**
   * The tails of the window that are tested: for a change, for most purposes, for a weak signal.
   */
  public static final int SHORT_S = 16;

  /** See {@link #SHORT_S}. */
  public static final int MAIN_S = 30;

  /** See {@link #SHORT_S}. */
  public static final int LONG_S = 60;

  /** Fewer breaths than this are a wave of drift as likely as a rhythm. */
  private static final double MIN_BREATHS = 2.45;

  private Band() {}

  /** The lowest bin at which a rhythm can be told in this spectrum. */
  public static int firstBin(Periodogram spectrum) {
    return spectrum.bin(Math.max(SSNR.lowHz(), MIN_BREATHS / spectrum.seconds()));
  }

  /** True if a bin could be breathing, but the window is too short to tell. */
  public static boolean isTooSlow(Periodogram spectrum, int bin) {
    return bin >= spectrum.bin(SSNR.lowHz()) && bin < firstBin(spectrum);
  }

  /** The highest bin at which a rhythm can be told. */
  public static int lastBin(Periodogram spectrum) {
    return spectrum.bin(SSNR.highHz());
  }

  /** The bin of the highest local maximum within the band and a range of bins, or -1. */
  public static int highestPeak(Periodogram spectrum, double[] values, int from, int to) {
    int best = -1;
    for (int bin = Math.max(from, firstBin(spectrum));
        bin <= Math.min(to, lastBin(spectrum));
        bin++) {
      if (values[bin] > values[bin - 1]
          && values[bin] >= values[bin + 1]
          && (best < 0 || values[bin] > values[best])) {
        best = bin;
      }
    }
    return best;
  }

  /** As {@link #highestPeak}, within half a step of resolution and 4% of a frequency. */
  public static int peakNear(Periodogram spectrum, double[] values, double frequencyHz) {
    double reachHz = 0.5 / spectrum.seconds() + 0.04 * frequencyHz;
    return highestPeak(
        spectrum, values, spectrum.bin(frequencyHz - reachHz), spectrum.bin(frequencyHz + reachHz));
  }
}

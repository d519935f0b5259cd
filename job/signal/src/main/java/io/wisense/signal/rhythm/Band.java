package io.wisense.signal.rhythm;

import io.wisense.signal.math.Ssnr;
import java.util.function.IntToDoubleFunction;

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
  static final double MIN_BREATHS = 2.45;

  /** 2.5 bpm. */
  private static final double SLOWEST_WAVE_HZ = 0.042;

  private Band() {}

  /** The lowest bin at which a rhythm can be told in this spectrum. */
  public static int firstBin(Periodogram spectrum) {
    return spectrum.bin(Math.max(SSNR.lowHz(), MIN_BREATHS / spectrum.seconds()));
  }

  /**
   * The bin of a stronger wave at a half or a third of a line's frequency that is too slow to be
   * judged in this window, or -1. The line may be only that wave's harmonic.
   */
  public static int slowerWave(Periodogram spectrum, IntToDoubleFunction power, int line) {
    for (int harmonic = 2; harmonic <= 3; harmonic++) {
      int bin = spectrum.bin(line * spectrum.binHz() / harmonic);
      // Drift grows with the square of the period, and must not pass for such a wave too easily.
      double needed = power.applyAsDouble(line) * (harmonic - 1) * (harmonic - 1);
      if (bin >= spectrum.bin(SLOWEST_WAVE_HZ)
          && bin < firstBin(spectrum)
          && power.applyAsDouble(bin) > needed) {
        return bin;
      }
    }
    return -1;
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

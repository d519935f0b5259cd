package io.wisense.signal.rhythm;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The spectrum of a slow series, after removing its trend and tapering its ends. White noise of
 * variance 1 has a mean power of 1. There are at least three bins to each step of resolution.
 */
public record Periodogram(double[] signal, double[] re, double[] im, double[] power, double binHz) {
  /** Slow series have 2.5 samples/s, enough for the breathing band and the noise beside it. */
  public static final int DECIMATION = 4;

  /** The sampling rate of a slow series. */
  public static final double SLOW_HZ = (double) Sampling.RATE_HZ / DECIMATION;

  private static final double TAPERED_SHARE = 0.1;

  /** Means of four samples, counted back from the newest. */
  public static double[] slow(double[] signal) {
    double[] slow = new double[signal.length / DECIMATION];
    int k = signal.length % DECIMATION;
    for (int i = 0; i < slow.length; i++, k += DECIMATION) {
      slow[i] = (signal[k] + signal[k + 1] + signal[k + 2] + signal[k + 3]) / DECIMATION;
    }
    return slow;
  }

  /**
   * The spectrum of the last {@code seconds} of a slow series, or of all of it if it is shorter.
   */
  public static Periodogram of(double[] slow, int seconds) {
    return of(Series.detrended(Series.tail(slow, (int) (seconds * SLOW_HZ))));
  }

  private static Periodogram of(double[] signal) {
    return inBins(signal, 2 * Integer.highestOneBit(3 * signal.length));
  }

  /** The spectrum of a series as it is, by a transform of a given size. */
  static Periodogram inBins(double[] signal, int size) {
    double[][] spectrum = new double[2][size];
    double energy = 0;
    for (int k = 0; k < signal.length; k++) {
      double fromEnd = (Math.min(k, signal.length - 1 - k) + 0.5) / signal.length;
      double rise = Math.min(1, fromEnd / TAPERED_SHARE);
      double taper = rise * rise * (3 - 2 * rise);
      spectrum[0][k] = taper * signal[k];
      energy += taper * taper;
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    double scale = 1 / Math.sqrt(energy);
    double[] re = new double[size / 2];
    double[] im = new double[size / 2];
    double[] power = new double[size / 2];
    for (int bin = 0; bin < power.length; bin++) {
      re[bin] = scale * spectrum[0][bin];
      im[bin] = scale * spectrum[1][bin];
      power[bin] = re[bin] * re[bin] + im[bin] * im[bin] + Float.MIN_NORMAL;
    }
    return new Periodogram(signal, re, im, power, SLOW_HZ / size);
  }

  /**
   * The spectrum of what is left without a line and its harmonics, and so without their leakage.
   */
  Periodogram without(double lineHz, int harmonics) {
    return of(new SineFit(signal, lineHz, harmonics, k -> true).residual(signal));
  }

  /** The length of the window. */
  public double seconds() {
    return signal.length / SLOW_HZ;
  }

  /** The frequency of a local maximum, between the bins. */
  double peakHz(int bin) {
    return Series.interpolatePeak(power, bin) * binHz;
  }

  /** The frequency of the highest peak in a band. */
  @Internal
  public double strongestHz(double fromHz, double toHz) {
    return peakHz(strongestBin(bin(fromHz), bin(toHz) + 1));
  }

  /** The bin with most power, from one bin up to just before another. */
  @Internal
  public int strongestBin(int from, int to) {
    return from + Series.indexOfMax(Arrays.copyOfRange(power, from, to));
  }

  /** The bin nearest to a frequency, kept clear of both ends. */
  public int bin(double frequencyHz) {
    return Math.max(1, Math.min(power.length - 2, (int) (frequencyHz / binHz + 0.5)));
  }
}

package io.wisense.signal.rhythm;

import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * What a spectrum would be without breathing: white noise plus a random walk of the room, {@code
 * floor · (1 + (corner / f)²)}, fitted by Whittle's likelihood.
 *
 * @param bins how many independent bins the fit rests on near the frequency it was made for
 * @deprecated with {@link RhythmTest}
 */
@Deprecated
public record Background(double floor, double cornerHz, double bins) {
  private static final double[] CORNERS_HZ = {0.03, 0.06, 0.1, 0.16, 0.26, 0.45, 0.8, 3};

  /** The trend's removal has emptied the bins below this many cycles a window. */
  private static final double FIRST_CYCLES = 1.5;

  private static final double LAST_HZ = 1.2;

  /** A line reaches this many steps of resolution to each side, and more when breaths vary. */
  private static final double LINE_STEPS = 1.1;

  private static final double LINE_SHARE = 0.05;
  private static final double HARMONIC_STEPS = 0.8;
  private static final int HARMONICS = 3;

  /** A peak no higher than this is part of the background. */
  private static final double CHANCE_SNR = 5;

  /** Bins within about this share of a line's frequency are its neighbours. */
  private static final double NEIGHBOURHOOD = 0.43;

  /** How far the few neighbours below a line are believed on their own. */
  private static final double EDGE_SHARE = 0.7;

  /** The power at a frequency. */
  public double at(double frequencyHz) {
    return floor * (1 + cornerHz * cornerHz / (frequencyHz * frequencyHz));
  }

  /** The background beside whichever line stands out most. */
  public static Background of(Periodogram spectrum) {
    int line = strongestLine(spectrum);
    return line < 0 ? rough(spectrum) : without(spectrum, spectrum.peakHz(line));
  }

  /** A fit that takes any line for background too, which is good enough to find the line. */
  static Background rough(Periodogram spectrum) {
    return fit(spectrum, frequencies(spectrum, 0));
  }

  private static int strongestLine(Periodogram spectrum) {
    double[] whitened = rough(spectrum).whiten(spectrum);
    int line = Band.highestPeak(spectrum, whitened, 0, Integer.MAX_VALUE);
    return line >= 0 && whitened[line] > CHANCE_SNR ? line : -1;
  }

  private static Background without(Periodogram spectrum, double lineHz) {
    return fit(spectrum.without(lineHz, harmonics(lineHz)), frequencies(spectrum, lineHz));
  }

  /** How many of a line's first three multiples lie within the spectrum. */
  static int harmonics(double lineHz) {
    return Math.min(HARMONICS, (int) (LAST_HZ / lineHz));
  }

  /**
   * The background at a line, leaving out the line and its harmonics. Real drift follows no model,
   * so where the line's neighbours lie above the fit, they set the level.
   */
  static Background beside(Periodogram whole, double lineHz) {
    Periodogram spectrum = whole.without(lineHz, harmonics(lineHz));
    double[] frequenciesHz = frequencies(spectrum, lineHz);
    Background fit = fit(spectrum, frequenciesHz);
    // Index 0 is the side below the line, and 1 the side above it.
    double[] sums = new double[2];
    double[] weights = new double[2];
    for (double frequencyHz : frequenciesHz) {
      double distance = (frequencyHz - lineHz) / Math.sqrt(frequencyHz * lineHz) / NEIGHBOURHOOD;
      double weight = 1 / (1 + distance * distance * distance * distance);
      int side = frequencyHz < lineHz ? 0 : 1;
      sums[side] += weight * spectrum.power()[spectrum.bin(frequencyHz)] / fit.at(frequencyHz);
      weights[side] += weight;
    }
    double bins = weights[0] + weights[1];
    double excess = Math.max(1, (sums[0] + sums[1]) / bins);
    // The upper edge of a band of drift looks like a line from above, but not from below.
    double below = EDGE_SHARE * sums[0] / Math.max(weights[0], Double.MIN_NORMAL);
    return new Background(fit.floor * Math.max(excess, below), fit.cornerHz, bins);
  }

  /** The spectrum's power over this background, bin by bin. */
  public double[] whiten(Periodogram spectrum) {
    double[] ratios = new double[spectrum.power().length];
    for (int bin = 1; bin <= Band.lastBin(spectrum) + 1; bin++) {
      ratios[bin] = spectrum.power()[bin] / at(bin * spectrum.binHz());
    }
    return ratios;
  }

  /** One frequency for each step of resolution, away from a line; from none if it is at 0. */
  private static double[] frequencies(Periodogram spectrum, double lineHz) {
    double stepHz = 1 / spectrum.seconds();
    double[] kept = new double[(int) (LAST_HZ / stepHz) + 1];
    int count = 0;
    for (double frequencyHz = FIRST_CYCLES * stepHz; frequencyHz < LAST_HZ; frequencyHz += stepHz) {
      boolean clear = true;
      for (int harmonic = 1; harmonic <= HARMONICS && lineHz > 0; harmonic++) {
        double reachHz =
            harmonic == 1 ? LINE_STEPS * stepHz + LINE_SHARE * lineHz : HARMONIC_STEPS * stepHz;
        clear &= Math.abs(frequencyHz - harmonic * lineHz) > reachHz;
      }
      if (clear) {
        kept[count++] = frequencyHz;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static Background fit(Periodogram spectrum, double[] frequenciesHz) {
    int count = frequenciesHz.length;
    double[] power = new double[count];
    double[] periodsSquared = new double[count];
    for (int i = 0; i < count; i++) {
      power[i] = spectrum.power()[spectrum.bin(frequenciesHz[i])];
      periodsSquared[i] = 1 / (frequenciesHz[i] * frequenciesHz[i]);
    }
    var best = new Background(Series.mean(power), 0, count);
    double bestCost = count * Math.log(best.floor);
    for (double cornerHz : CORNERS_HZ) {
      double sum = 0;
      double shapes = 1;
      for (int i = 0; i < count; i++) {
        double shape = 1 + cornerHz * cornerHz * periodsSquared[i];
        sum += power[i] / shape;
        shapes *= shape;
      }
      double cost = count * Math.log(sum / count) + Math.log(shapes);
      if (cost < bestCost) {
        best = new Background(sum / count, cornerHz, count);
        bestCost = cost;
      }
    }
    return best;
  }
}

package io.wisense.signal.gass;

import io.wisense.signal.Gaps;
import io.wisense.signal.math.QuadraticForm;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Background;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.RhythmTest;
import java.util.Arrays;

/** The likeliest breathing frequency in one tail of a window, over all its components at once. */
final class FrequencyScan {
  /** A line at a half or a third of the best one's frequency, this strong, is its fundamental. */
  private static final double FUNDAMENTAL_SSNR = 14;

  private final ChannelComponents components;
  private final int seconds;
  private final Periodogram[] spectra;
  private final Background[] backgrounds;
  private final int line;
  private final double evidence;

  private FrequencyScan(ChannelComponents components, int seconds, Gaps gaps) {
    this.components = components;
    this.seconds = seconds;
    spectra =
        Arrays.stream(components.series())
            .map(series -> Periodogram.of(series, seconds))
            .toArray(Periodogram[]::new);
    backgrounds = Arrays.stream(spectra).map(Background::of).toArray(Background[]::new);
    line = findLine();
    evidence = weigh(gaps);
  }

  /**
   * Scans tails of a window of {@code heldS} until one has a clear rhythm, and returns the best.
   */
  static FrequencyScan best(ChannelComponents components, int heldS, Gaps gaps) {
    FrequencyScan best = new FrequencyScan(components, Band.MAIN_S, gaps);
    for (int seconds : new int[] {Band.LONG_S, Band.SHORT_S}) {
      boolean differs = Math.min(seconds, heldS) != Math.min(Band.MAIN_S, heldS);
      if (best.evidence < RhythmTest.CLEAR && differs) {
        var other = new FrequencyScan(components, seconds, gaps);
        if (seconds == Band.LONG_S
            ? other.evidence >= best.evidence
            : other.evidence > Math.max(best.evidence, RhythmTest.NEW)) {
          best = other;
        }
      }
    }
    return best;
  }

  /** The evidence for a current rhythm in the best mix of the components; 0 if there is none. */
  double evidence() {
    return evidence;
  }

  /** How many slow samples were scanned. */
  int samples() {
    return spectra[0].signal().length;
  }

  private int findLine() {
    Periodogram grid = spectra[0];
    double[] ssnr = new double[grid.power().length];
    for (int bin = Band.firstBin(grid) - 1; bin <= Band.lastBin(grid) + 1; bin++) {
      ssnr[bin] = form(bin).greatest();
    }
    int best = Math.max(Band.firstBin(grid), Band.highestPeak(grid, ssnr, 0, Integer.MAX_VALUE));
    // A deep breath bends the signal's path, and the bend alone is a clean line at twice the rate.
    for (int harmonic = 3; harmonic >= 2; harmonic--) {
      int below = Band.peakNear(grid, ssnr, best * grid.binHz() / harmonic);
      if (below >= 0 && ssnr[below] >= FUNDAMENTAL_SSNR && power(below) > power(best)) {
        return below;
      }
    }
    int slower = Band.slowerWave(grid, this::power, best);
    return slower >= 0 ? slower : best;
  }

  private double background(int component, int bin) {
    return Math.max(1, backgrounds[component].at(bin * spectra[0].binHz()));
  }

  private QuadraticForm form(int bin) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int c = 0; c < spectra.length; c++) {
      double weight = 1 / background(c, bin);
      double re = spectra[c].re()[bin];
      double im = spectra[c].im()[bin];
      xx += weight * re * re;
      xy += weight * re * im;
      yy += weight * im * im;
    }
    return new QuadraticForm(xx, xy, yy);
  }

  private double power(int bin) {
    return Arrays.stream(spectra).mapToDouble(spectrum -> spectrum.power()[bin]).sum();
  }

  private double weigh(Gaps gaps) {
    double angleRad = form(line).bestAngleRad();
    double[] mix = new double[components.series()[0].length];
    for (int c = 0; c < spectra.length; c++) {
      double along =
          Math.cos(angleRad) * spectra[c].re()[line] + Math.sin(angleRad) * spectra[c].im()[line];
      Series.addScaled(mix, components.series()[c], along / background(c, line));
    }
    return new RhythmTest(mix, gaps, line * spectra[0].binHz())
        .proven(seconds)
        .map(Rhythm::evidence)
        .orElse(0.0);
  }

  /** The fitness for a search at this frequency. */
  Focus focus() {
    int size = components.noise().length;
    double[][] covariance =
        Arrays.stream(components.noise()).map(double[]::clone).toArray(double[][]::new);
    var focus = new Focus(new double[size], new double[size], covariance);
    for (int c = 0; c < spectra.length; c++) {
      double[] direction = components.directions()[c];
      Series.addScaled(focus.lineRe(), direction, spectra[c].re()[line]);
      Series.addScaled(focus.lineIm(), direction, spectra[c].im()[line]);
      for (int i = 0; i < size; i++) {
        Series.addScaled(covariance[i], direction, (background(c, line) - 1) * direction[i]);
      }
    }
    return focus;
  }
}

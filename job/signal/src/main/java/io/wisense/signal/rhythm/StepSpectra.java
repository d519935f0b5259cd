package io.wisense.signal.rhythm;

import static io.wisense.signal.RateEvidence.BINS;
import static io.wisense.signal.RateEvidence.FIRST_BIN;
import static io.wisense.signal.RateEvidence.RATES;
import static io.wisense.signal.rhythm.BackgroundWeights.HIGHEST_BIN;
import static io.wisense.signal.rhythm.BackgroundWeights.LOWEST_BIN;

import io.wisense.Internal;
import io.wisense.signal.math.Series;
import java.util.Arrays;

/**
 * The spectra of a few series' steps, and the smooth background of each at every rate. In steps, a
 * room's drift is as flat as white noise is in a series, and a jump is a single loud sample that
 * can be turned down.
 */
@Internal
public final class StepSpectra {
  /** A mean of five samples keeps a pump at 2 Hz from folding into the band. */
  private static final int SMOOTHING_REACH = 2;

  /** A sine's energy peaks at 1.1 times this quantile. */
  private static final double USUAL_QUANTILE = 0.8;

  private static final double MAX_OVER_USUAL = 1.2;

  /** Drift over white noise, in the shapes that a background is first fitted to. */
  private static final double[] DRIFTS = {0, 0.01, 0.03, 0.08, 0.2, 0.5, 1.2, 3, 10, 100};

  /** A bin counts as background up to this many times the usual one. */
  private static final double MAX_OVER_MEAN = 4;

  private static final double[] WHITE = new double[HIGHEST_BIN + 1];
  private static final double[] SMOOTHED = new double[HIGHEST_BIN + 1];
  private static final double[] LOG_SHAPES = new double[DRIFTS.length];

  /** For each of those shapes, what makes a spectrum of it flat. */
  private static final double[][] FLATTENING =
      Series.zeros(DRIFTS.length, HIGHEST_BIN - LOWEST_BIN + 1);

  static {
    for (int bin = LOWEST_BIN; bin <= HIGHEST_BIN; bin++) {
      WHITE[bin] = 2 - 2 * Math.cos(2 * Math.PI * bin / BINS);
      double halfRad = Math.PI * bin / BINS / Periodogram.DECIMATION;
      int width = 2 * SMOOTHING_REACH + 1;
      SMOOTHED[bin] = Math.pow(Math.sin(width * halfRad) / Math.sin(halfRad) / width, 2);
      for (int shape = 0; shape < DRIFTS.length; shape++) {
        FLATTENING[shape][bin - LOWEST_BIN] = 1 / (SMOOTHED[bin] * (WHITE[bin] + DRIFTS[shape]));
        LOG_SHAPES[shape] += Math.log(WHITE[bin] + DRIFTS[shape]) / (HIGHEST_BIN - LOWEST_BIN + 1);
      }
    }
  }

  private final double[][] steps;
  private final Periodogram[] whole;
  private final double[][] background;
  private final BackgroundWeights neighbours;

  /**
   * Takes series at 10 samples/s.
   *
   * @param whiteNoise the least variance that noise has in a slow sample of each
   */
  public StepSpectra(double[][] series, double whiteNoise) {
    steps = Arrays.stream(series).map(StepSpectra::steps).toArray(double[][]::new);
    turnDownLoudMoments(steps);
    whole = between(0, steps[0].length);
    background = Series.zeros(steps.length, RATES);
    neighbours = BackgroundWeights.of(seconds());
    measureBackground(whiteNoise);
  }

  public double seconds() {
    return (steps[0].length + 1) / Periodogram.SLOW_HZ;
  }

  /** The spectra of the last seconds. */
  public Periodogram[] last(int seconds) {
    int from = steps[0].length - (int) (seconds * Periodogram.SLOW_HZ);
    return from <= 0 ? whole : between(from, steps[0].length);
  }

  /** The spectra of all before the last seconds. */
  Periodogram[] before(int seconds) {
    return between(0, steps[0].length - (int) (seconds * Periodogram.SLOW_HZ));
  }

  public double background(int series, int rate) {
    return background[series][rate];
  }

  /** How many independent bins the background at a rate rests on. */
  double freedom(int rate) {
    return neighbours.freedom()[rate];
  }

  /** The power that white noise of variance 1 in a slow series has at a rate. */
  public static double white(int rate) {
    return WHITE[FIRST_BIN + rate] * SMOOTHED[FIRST_BIN + rate];
  }

  private Periodogram[] between(int from, int to) {
    return Arrays.stream(steps)
        .map(each -> Periodogram.inBins(Series.centred(Arrays.copyOfRange(each, from, to)), BINS))
        .toArray(Periodogram[]::new);
  }

  private static double[] steps(double[] series) {
    double[] slow = Periodogram.slow(Series.slidingAverage(series, SMOOTHING_REACH));
    double[] steps = new double[slow.length - 1];
    Arrays.setAll(steps, k -> slow[k + 1] - slow[k]);
    return steps;
  }

  private static void turnDownLoudMoments(double[][] steps) {
    double[] energy = new double[steps[0].length];
    for (double[] each : steps) {
      Arrays.setAll(energy, k -> energy[k] + each[k] * each[k]);
    }
    double[] around = Series.slidingAverage(energy, 1);
    double limit = MAX_OVER_USUAL * Series.quantile(around, USUAL_QUANTILE);
    for (double[] each : steps) {
      Arrays.setAll(each, k -> around[k] > limit ? each[k] * limit / around[k] : each[k]);
    }
  }

  /** Real clutter follows no model, so a fitted shape is scaled to each rate's neighbours. */
  private void measureBackground(double whiteNoise) {
    double[] drifts = new double[steps.length];
    double[][] levels = new double[steps.length][];
    for (int s = 0; s < steps.length; s++) {
      int shape = bestShape(whole[s].power());
      drifts[s] = DRIFTS[shape];
      levels[s] = levels(whole[s].power(), shape);
      double most = MAX_OVER_MEAN * Series.quantile(levels[s], 0.5) / Math.log(2);
      for (int i = 0; i < levels[s].length; i++) {
        levels[s][i] = Math.min(most, levels[s][i]);
      }
    }
    for (int rate = 0; rate < RATES; rate++) {
      int bin = FIRST_BIN + rate;
      for (int s = 0; s < steps.length; s++) {
        double level = Series.dot(neighbours.weights()[rate], levels[s]);
        background[s][rate] =
            SMOOTHED[bin] * Math.max(level * (WHITE[bin] + drifts[s]), whiteNoise * WHITE[bin]);
      }
    }
  }

  /** By Whittle's likelihood. */
  private static int bestShape(double[] power) {
    double[] fits = new double[DRIFTS.length];
    Arrays.setAll(
        fits,
        i ->
            -Math.log(Series.dot(FLATTENING[i], 0, power, LOWEST_BIN, FLATTENING[i].length))
                - LOG_SHAPES[i]);
    return Series.indexOfMax(fits);
  }

  private static double[] levels(double[] power, int shape) {
    double[] levels = new double[FLATTENING[shape].length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = power[LOWEST_BIN + i] * FLATTENING[shape][i];
    }
    return levels;
  }
}

package io.wisense.signal.chests;

import io.wisense.Internal;
import io.wisense.signal.breaths.ToAndFro;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.PrincipalDirections;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One look at the last seconds of a window: the directions in which it moves most in the breathing
 * band. This needs no steady rhythm. A chest fills one or two directions however irregular it is,
 * while noise and drift fill all.
 */
@Internal
public final class BandLook {
  static final int DIRECTIONS = 4;

  /** With this leak, summing the steps again passes what lies above 0.13 Hz, and flattens drift. */
  private static final double LEAK = 0.72;

  /** What that filter leaves of white noise of variance 1. */
  private static final double NOISE_GAIN = 0.5;

  /** A sine's energy peaks at 1.1 times this quantile. */
  private static final double USUAL_QUANTILE = 0.8;

  private static final double MAX_OVER_USUAL = 3;

  private static final int RECENT_SAMPLES = 13;

  /** Chosen on 40 simulated rooms; four times as much changes little. */
  private static final double DOUBT = 4;

  private static final double SLOWEST_HZ = 0.1;
  private static final double FASTEST_HZ = 0.7;

  /** Uneven breathing spreads its line by a quarter either way. */
  private static final int LINE_REACH = 4;

  private final Cholesky whitening;
  private final double[][] steps;
  private final double[][] inBand;
  private final double[][] positions;
  private final PrincipalDirections principal;
  private final int spanS;

  BandLook(SlowWindow window, Cholesky whitening, int spanS) {
    this.whitening = whitening;
    this.spanS = Math.min(spanS, window.seconds());
    int length = (int) (this.spanS * Periodogram.SLOW_HZ);
    double[] trust = Series.tail(window.trust(), length);
    int size = window.rows().length;
    positions = new double[size][];
    steps = new double[size][];
    inBand = new double[size][];
    for (int i = 0; i < size; i++) {
      positions[i] = Series.tail(window.rows()[i], length);
      steps[i] = steps(positions[i], trust);
      inBand[i] = leakySum(steps[i]);
    }
    limitSighs(inBand);
    principal = PrincipalDirections.of(Series.gram(inBand), whitening, DIRECTIONS);
  }

  /** The strongest directions in the breathing band of a window's last seconds. */
  public static PrincipalDirections directions(SlowWindow window, int spanS) {
    return new BandLook(window, new Cholesky(window.noise(), 0), spanS).principal;
  }

  int spanS() {
    return spanS;
  }

  /** The power in a direction, where white noise has 1. */
  double strength(int rank) {
    return principal.powers()[Math.min(rank, principal.powers().length - 1)]
        / inBand[0].length
        / NOISE_GAIN;
  }

  /** What noise and drift alone put into a direction. */
  double floor() {
    return Math.max(strength(DIRECTIONS - 1), Double.MIN_NORMAL);
  }

  double clarity(int rank) {
    return strength(rank) / floor();
  }

  Reflection reflection(int rank) {
    return Reflection.along(principal.directions()[rank], strength(rank) * NOISE_GAIN);
  }

  /** See {@link ToAndFro}. */
  double toAndFro(int rank) {
    return ToAndFro.ofSteps(principal.series(rank, steps));
  }

  /**
   * A direction's median power over its mean: 1 for a sine, and far less for a few large events.
   */
  double steadiness(int rank) {
    double[] series = principal.series(rank, inBand);
    double[] powers = product(series, series);
    return Series.quantile(powers, 0.5) / Series.mean(powers);
  }

  /** How the first two directions have gone round in the last seconds of the window. */
  Orbit orbit(SlowWindow window) {
    int length = (int) (Orbit.SPAN_S * Periodogram.SLOW_HZ);
    return Orbit.of(
        Series.tail(principal.series(0, window.rows()), length),
        Series.tail(principal.series(1, window.rows()), length));
  }

  /** The middle of the first direction's strongest line. */
  double rateBpm() {
    Periodogram spectrum = Periodogram.of(principal.series(0, inBand), spanS);
    double[] power = spectrum.power();
    int peak = spectrum.strongestBin(spectrum.bin(SLOWEST_HZ), spectrum.bin(FASTEST_HZ));
    double moment = 0;
    double sum = Double.MIN_NORMAL;
    for (int bin = peak - peak / LINE_REACH - 1; bin <= peak + peak / LINE_REACH + 1; bin++) {
      moment += bin * power[bin];
      sum += power[bin];
    }
    return 60 * spectrum.binHz() * moment / sum;
  }

  /** The first direction's power in the last five seconds, over its mean. */
  double recentShare() {
    double[] recent = Series.tail(principal.series(0, inBand), RECENT_SAMPLES);
    return Series.dot(recent, recent) / recent.length / NOISE_GAIN / strength(0);
  }

  /** The squared cosine between two reflections, where the noise is the same in all directions. */
  double overlap(Reflection a, Reflection b) {
    double[] whiteA = whitening.whiten(a.direction());
    double[] whiteB = whitening.whiten(b.direction());
    double dot = Series.dot(whiteA, whiteB);
    return dot * dot / Series.dot(whiteA, whiteA) / Series.dot(whiteB, whiteB);
  }

  /** What a reflection has beside another, where the noise is the same in all directions. */
  Reflection beside(Reflection seen, Reflection other) {
    double[] white = whitening.whiten(other.direction());
    double share = Series.dot(whitening.whiten(seen.direction()), white) / Series.dot(white, white);
    return seen.plus(1, other.withPower(seen.power()), -share);
  }

  /** The same whatever their phases, which a few millimetres of a body's shift will change. */
  double pathOverlap(Reflection a, Reflection b) {
    return overlap(a, b) + overlap(a.turned(), b);
  }

  /**
   * The share of a direction's power that the first direction does not explain. A deep breath bends
   * the signal's path, and the belly lags behind the chest, so one person can fill a second
   * direction too; but then it follows from the first one's position and speed.
   */
  double ownShare(int rank) {
    double[] position = Series.centred(principal.series(0, positions));
    double[] speed = new double[position.length];
    Arrays.setAll(
        speed, k -> position[Math.min(k + 1, speed.length - 1)] - position[Math.max(k - 1, 0)]);
    double[] squared = product(position, position);
    double[] whole = new double[position.length];
    Arrays.fill(whole, 1);
    double[][] terms =
        Stream.of(position, speed, squared, product(position, speed), product(speed, speed))
            .map(term -> unit(leakySum(steps(term, whole))))
            .toArray(double[][]::new);
    double[] own = unit(principal.series(rank, inBand));
    double[] moments = Arrays.stream(terms).mapToDouble(term -> Series.dot(term, own)).toArray();
    double[] explained = new Cholesky(Series.gram(terms), 1e-6).whiten(moments);
    return 1 - Series.dot(explained, explained);
  }

  /**
   * The two reflections whose mixtures are the first direction and another, the stronger first. Two
   * people breathe independently, so theirs is the one turn of the pair that leaves the two series
   * unrelated at every lag, even where their rates are close.
   */
  List<Reflection> unmixed(int rank) {
    double[] first = unit(principal.series(0, inBand));
    double[] second = unit(principal.series(rank, inBand));
    double along = 0;
    double across = 0;
    double chance = 1;
    int lags = first.length / 3;
    for (int lag = 1; lag <= lags; lag++) {
      int length = first.length - lag;
      double firstAgain = Series.dot(first, 0, first, lag, length);
      double secondAgain = Series.dot(second, 0, second, lag, length);
      double difference = firstAgain - secondAgain;
      chance += 2 * firstAgain * secondAgain;
      double shared =
          Series.dot(first, 0, second, lag, length) + Series.dot(second, 0, first, lag, length);
      along += difference * difference - shared * shared;
      across += 2 * difference * shared;
    }
    // Two alike rhythms are related by chance (Bartlett's formula), and then no turn is trusted.
    double doubt = DOUBT * lags * Math.max(1, chance) / first.length;
    double angleRad = Math.atan2(across, Math.max(0, along) + doubt) / 4;
    // Beyond this the two would lie so close that cancelling one cancels the other.
    double limitRad = Math.atan(Math.sqrt(strength(rank) / strength(0)));
    angleRad = Math.max(-limitRad, Math.min(limitRad, angleRad));
    return List.of(
        reflection(0).plus(Math.cos(angleRad), reflection(rank), Math.sin(angleRad)),
        reflection(0).plus(-Math.sin(angleRad), reflection(rank), Math.cos(angleRad)));
  }

  /** A sigh is so large that it alone would decide the directions, and it bends far aside. */
  private static void limitSighs(double[][] inBand) {
    double[] energy = new double[inBand[0].length];
    for (double[] row : inBand) {
      for (int k = 0; k < row.length; k++) {
        energy[k] += row[k] * row[k];
      }
    }
    double limit = MAX_OVER_USUAL * Series.quantile(energy, USUAL_QUANTILE);
    for (int k = 0; k < energy.length; k++) {
      for (int i = 0; i < inBand.length && energy[k] > limit; i++) {
        inBand[i][k] *= Math.sqrt(limit / energy[k]);
      }
    }
  }

  /** The mean of each two successive steps, so that little of a heartbeat is left. */
  private static double[] steps(double[] slow, double[] trust) {
    double[] steps = new double[slow.length - 2];
    for (int k = 0; k < steps.length; k++) {
      steps[k] =
          (trust[k + 1] * (slow[k + 1] - slow[k]) + trust[k + 2] * (slow[k + 2] - slow[k + 1])) / 2;
    }
    return steps;
  }

  private static double[] leakySum(double[] steps) {
    double[] sums = steps.clone();
    for (int k = 1; k < sums.length; k++) {
      sums[k] += LEAK * sums[k - 1];
    }
    return sums;
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, k -> a[k] * b[k]);
    return product;
  }

  private static double[] unit(double[] series) {
    return Reflection.along(series, 0).direction();
  }
}

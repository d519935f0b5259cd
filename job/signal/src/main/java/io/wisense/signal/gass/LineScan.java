package io.wisense.signal.gass;

import io.wisense.signal.RateEvidence;
import io.wisense.signal.Sampling;
import io.wisense.signal.chests.BandLook;
import io.wisense.signal.chests.Reflection;
import io.wisense.signal.chests.SlowWindow;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.PrincipalDirections;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.LineOdds;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.StepSpectra;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a line at every rate, in the few directions in which a window moves most against its
 * fast noise. The chest and the room's clutter both lie in these. The other directions hold only
 * noise for a search to fit.
 */
final class LineScan {

  /** The whitening is loaded, so noise has about this much. A machine's direction has less. */
  private static final double MIN_WHITE_NOISE = 0.5;

  private final double[][] noise;
  private final PrincipalDirections principal;
  private final StepSpectra spectra;

  /** Scans the last seconds of a window's rows, of which {@code slow} was made. */
  LineScan(ComplexRows rows, SlowWindow slow, int seconds) {
    noise = slow.noise();
    principal = BandLook.directions(slow, seconds);
    double[][] recent = new double[2 * rows.count()][];
    Arrays.setAll(
        recent, i -> Series.tail(Series.widened(rows.part(i)), seconds * Sampling.RATE_HZ));
    double[][] series = new double[principal.powers().length][];
    Arrays.setAll(series, direction -> principal.series(direction, recent));
    spectra = new StepSpectra(series, MIN_WHITE_NOISE);
  }

  RateEvidence evidence() {
    return LineOdds.of(spectra);
  }

  /** The fitness for a search at a rate, and the reflection that has it. */
  Line at(double rateBpm) {
    int rate = RateEvidence.nearest(rateBpm);
    Periodogram[] tail =
        Stream.of(spectra.last(Band.MAIN_S), spectra.last(Band.LONG_S))
            .max(Comparator.comparingDouble(each -> snr(each, rate)))
            .orElseThrow();
    double[][] covariance = Arrays.stream(noise).map(double[]::clone).toArray(double[][]::new);
    var focus = new Focus(new double[noise.length], new double[noise.length], covariance);
    double white = StepSpectra.white(rate);
    int bin = RateEvidence.FIRST_BIN + rate;
    for (int d = 0; d < tail.length; d++) {
      double[] direction = principal.directions()[d];
      Series.addScaled(focus.lineRe(), direction, tail[d].re()[bin] / Math.sqrt(white));
      Series.addScaled(focus.lineIm(), direction, tail[d].im()[bin] / Math.sqrt(white));
      double clutter = Math.max(0, spectra.background(d, rate) / white - 1);
      for (int i = 0; i < noise.length; i++) {
        Series.addScaled(covariance[i], direction, clutter * direction[i]);
      }
    }
    return new Line(focus, focus.reflection(tail[0].signal().length));
  }

  record Line(Focus focus, Reflection reflection) {}

  private double snr(Periodogram[] tail, int rate) {
    return IntStream.range(0, tail.length)
        .mapToDouble(
            d -> tail[d].power()[RateEvidence.FIRST_BIN + rate] / spectra.background(d, rate))
        .sum();
  }
}

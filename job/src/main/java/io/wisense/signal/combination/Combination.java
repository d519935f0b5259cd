package io.wisense.signal.combination;

import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import java.util.List;

/** Removes each stream's offset, normalises and rotates it, and sums the best by their SSNR. */
public final class Combination implements Stage<RatioStreams, CombinedSignal> {
  /** μ: a stream counts if its SSNR is at least this share of the best one's. */
  private static final double MU = 0.5;

  /** K_3 and I are both three samples, 0.3 s. */
  private static final int SMOOTHING_REACH = 1;

  /** A combination, which any number of devices can share. */
  public Combination(Profile profile) {}

  @Override
  public Second<CombinedSignal> apply(Second<RatioStreams> second) {
    return second.map(this::combine);
  }

  private CombinedSignal combine(RatioStreams input) {
    List<ComplexSeries> streams = input.streams();
    double[] beta = streams.stream().mapToDouble(Ssnr.PAPER::of).toArray();
    int best = Series.indexOfMax(beta);
    ComplexSeries reference = streams.get(best).map(Series::centred);
    ComplexSeries sum = ComplexSeries.zeros(reference.length());
    for (int m = 0; m < beta.length; m++) {
      if (beta[m] > 0 && beta[m] >= MU * beta[best]) {
        ComplexSeries q = streams.get(m).map(Series::centred);
        double weight = beta[m] / beta[best] / amplitude(q);
        double thetaRad = rotationRad(reference, q);
        sum.add(q, weight * Math.cos(thetaRad), weight * Math.sin(thetaRad));
      }
    }
    return new CombinedSignal(sum, smooth(sum));
  }

  /** G(m), the largest modulus of the stream's sliding average. */
  private static double amplitude(ComplexSeries q) {
    double[] amplitude = smooth(q).amplitude();
    return amplitude[Series.indexOfMax(amplitude)];
  }

  /** Θ_m = arg Σ reference · conj(stream), which minimises the distance between the two. */
  private static double rotationRad(ComplexSeries reference, ComplexSeries stream) {
    return Math.atan2(
        Series.dot(reference.im(), stream.re()) - Series.dot(reference.re(), stream.im()),
        Series.dot(reference.re(), stream.re()) + Series.dot(reference.im(), stream.im()));
  }

  private static ComplexSeries smooth(ComplexSeries signal) {
    return signal.map(part -> Series.slidingAverage(part, SMOOTHING_REACH));
  }
}

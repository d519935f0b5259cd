package io.wisense.signal.combination;

import io.wisense.Internal;
import io.wisense.signal.Gaps;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.math.ComplexSeries;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import java.util.List;

/** The paper's combination: offset removal, normalisation, rotation, and weights by SSNR. */
@Internal
public final class AlignedSum implements StreamCombiner {
  /** μ: a stream counts if its SSNR is at least this share of the best one's. */
  private static final double MU = 0.5;

  @Override
  public CombinedSignal combine(RatioStreams ratios) {
    List<ComplexSeries> streams = ((RatioStreams.Computed) ratios).streams();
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
    return CombinedSignal.of(sum, Gaps.NONE);
  }

  /** G(m), the largest modulus of the stream's sliding average, with K_3 = I. */
  private static double amplitude(ComplexSeries q) {
    double[] amplitude = CombinedSignal.smooth(q).amplitude();
    return amplitude[Series.indexOfMax(amplitude)];
  }

  /** Θ_m = arg Σ reference · conj(stream), which minimises the distance between the two. */
  private static double rotationRad(ComplexSeries reference, ComplexSeries stream) {
    return Math.atan2(
        Series.dot(reference.im(), stream.re()) - Series.dot(reference.re(), stream.im()),
        Series.dot(reference.re(), stream.re()) + Series.dot(reference.im(), stream.im()));
  }
}

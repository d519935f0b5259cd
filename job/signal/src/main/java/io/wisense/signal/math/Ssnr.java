package io.wisense.signal.math;

import io.wisense.signal.Sampling;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * R(·), the sensing signal-to-noise ratio: the energy in the breathing band over the energy above
 * it. The mean is removed first, and negative frequencies count too. A constant signal has R = 0.
 */
public record Ssnr(double lowHz, double highHz) {
  /** The paper's band, 10 to 30 bpm. */
  public static final Ssnr PAPER = new Ssnr(0.167, 0.5);

  /** Variation below this share of a signal's energy is the rounding of floats. */
  private static final double ROUNDING = 1e-12;

  /** R of a real signal. */
  public double of(double[] signal) {
    return of(new ComplexSeries(signal, new double[signal.length]));
  }

  /** R of a complex signal. */
  public double of(ComplexSeries signal) {
    Energies energies = energies(signal);
    double inBand = energies.inBand().trace();
    double above = energies.above().trace();
    double whole = Series.dot(signal.re(), signal.re()) + Series.dot(signal.im(), signal.im());
    return inBand + above > ROUNDING * whole ? inBand / (above + ROUNDING * inBand) : 0;
  }

  /** The angle in [0, π) at which the signal's projection has the greatest R. */
  public double bestAngleRad(ComplexSeries signal) {
    Energies energies = energies(signal);
    return energies.inBand().bestAngleAgainstRad(energies.above());
  }

  private record Energies(QuadraticForm inBand, QuadraticForm above) {}

  private Energies energies(ComplexSeries signal) {
    // Padding by half the length or more lets the band's edges fall between the window's own bins.
    int size = Integer.highestOneBit(3 * signal.length() - 1);
    double[][] spectrum = {
      Arrays.copyOf(Series.centred(signal.re()), size),
      Arrays.copyOf(Series.centred(signal.im()), size)
    };
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.UNITARY, TransformType.FORWARD);
    int first = (int) Math.ceil(lowHz * size / Sampling.RATE_HZ);
    int firstAbove = (int) (highHz * size / Sampling.RATE_HZ) + 1;
    return new Energies(
        energy(spectrum, first, firstAbove), energy(spectrum, firstAbove, size / 2));
  }

  /** The energy of any projection within a range of bins and their negative twins. */
  private static QuadraticForm energy(double[][] spectrum, int from, int to) {
    double[] re = spectrum[0];
    double[] im = spectrum[1];
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int bin = from; bin < to; bin++) {
      int twin = re.length - bin;
      double realRe = re[bin] + re[twin];
      double realIm = im[bin] - im[twin];
      double imaginaryRe = im[bin] + im[twin];
      double imaginaryIm = re[twin] - re[bin];
      xx += realRe * realRe + realIm * realIm;
      xy += realRe * imaginaryRe + realIm * imaginaryIm;
      yy += imaginaryRe * imaginaryRe + imaginaryIm * imaginaryIm;
    }
    return new QuadraticForm(xx / 2, xy / 2, yy / 2);
  }
}

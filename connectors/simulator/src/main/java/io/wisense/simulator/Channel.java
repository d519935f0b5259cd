package io.wisense.simulator;

import io.wisense.simulator.paths.PathSum;

/** H(m, k) of the paper's equation 1 at one instant: a sum of paths, on subcarriers -58 to 58. */
public final class Channel implements PathSum {
  static final int EDGE = 58;
  private static final int WIDTH = 2 * EDGE + 1;
  private static final double CENTRE_HZ = 2.452e9;
  private static final double SPACING_HZ = 312_500;
  private static final double LIGHT_M_PER_S = 299_792_458;

  /** The wavelength at the centre of the channel. */
  public static final double WAVELENGTH_M = LIGHT_M_PER_S / CENTRE_HZ;

  private final double[] re = new double[WIDTH];
  private final double[] im = new double[WIDTH];

  /** Adds (gainRe + j·gainIm) · exp(-j·2π·length/λ) to every subcarrier. */
  @Override
  public void addPath(double gainRe, double gainIm, double lengthM) {
    double radPerHz = -2 * Math.PI * lengthM / LIGHT_M_PER_S;
    double firstRad = radPerHz * (CENTRE_HZ - EDGE * SPACING_HZ);
    double stepRe = Math.cos(radPerHz * SPACING_HZ);
    double stepIm = Math.sin(radPerHz * SPACING_HZ);
    double pathRe = gainRe * Math.cos(firstRad) - gainIm * Math.sin(firstRad);
    double pathIm = gainRe * Math.sin(firstRad) + gainIm * Math.cos(firstRad);
    for (int i = 0; i < WIDTH; i++) {
      re[i] += pathRe;
      im[i] += pathIm;
      double nextRe = pathRe * stepRe - pathIm * stepIm;
      pathIm = pathRe * stepIm + pathIm * stepRe;
      pathRe = nextRe;
    }
  }

  /** The subcarrier number nearest to a distance from the centre. */
  static int nearest(long frequencyHz) {
    return (int) Math.max(-EDGE, Math.min(EDGE, Math.round(frequencyHz / SPACING_HZ)));
  }

  /** The real part at a subcarrier number. */
  public double re(int subcarrier) {
    return re[subcarrier + EDGE];
  }

  /** The imaginary part at a subcarrier number. */
  public double im(int subcarrier) {
    return im[subcarrier + EDGE];
  }

  /** Adds another channel, multiplied by gainRe + j·gainIm. */
  void add(Channel other, double gainRe, double gainIm) {
    for (int i = 0; i < WIDTH; i++) {
      re[i] += gainRe * other.re[i] - gainIm * other.im[i];
      im[i] += gainRe * other.im[i] + gainIm * other.re[i];
    }
  }

  /** Mean power over a range of subcarrier numbers. */
  double power(int first, int last) {
    double sum = 0;
    for (int k = first; k <= last; k++) {
      sum += re(k) * re(k) + im(k) * im(k);
    }
    return sum / (last - first + 1);
  }
}

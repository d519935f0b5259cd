package io.wisense.signal.motion;

import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.math.Series;

/**
 * A parabola through each part of a frame's rows, with each sample weighted by its packets.
 *
 * @param rest each part less its parabola. A sample's noise is then that of one packet
 * @param slowEnergy what the parabolas explain beyond the parts' means
 * @param packets the sum of the weights
 * @param freedom how many samples' worth of noise is left beside a parabola
 */
record ParabolaFit(double[][] rest, double slowEnergy, double packets, int freedom) {
  private static final int TERMS = 3;

  static ParabolaFit of(Samples samples) {
    double[] roots = new double[samples.packets().length];
    int measured = 0;
    for (int k = 0; k < roots.length; k++) {
      roots[k] = Math.sqrt(samples.packets()[k]);
      measured += roots[k] > 0 ? 1 : 0;
    }
    double[][] basis = orthonormalBasis(roots);
    double[][] rest = Series.zeros(2 * samples.rows().count(), roots.length);
    double slowEnergy = 0;
    for (int row = 0; row < rest.length; row++) {
      float[] values = samples.rows().part(row);
      for (int k = 0; k < roots.length; k++) {
        rest[row][k] = roots[k] * values[k];
      }
      for (int term = 0; term < TERMS; term++) {
        double along = Series.dot(rest[row], basis[term]);
        Series.addScaled(rest[row], basis[term], -along);
        slowEnergy += term == 0 ? 0 : along * along;
      }
    }
    return new ParabolaFit(rest, slowEnergy, Series.dot(roots, roots), measured - TERMS);
  }

  double restEnergy() {
    double energy = 0;
    for (double[] part : rest) {
      energy += Series.dot(part, part);
    }
    return energy;
  }

  /** Gram-Schmidt on 1, k and k², each sample scaled by the root of its weight. */
  private static double[][] orthonormalBasis(double[] roots) {
    double[][] basis = new double[TERMS][];
    for (int term = 0; term < TERMS; term++) {
      double[] next = new double[roots.length];
      for (int k = 0; k < next.length; k++) {
        next[k] = term == 0 ? roots[k] : k * basis[term - 1][k];
      }
      for (int earlier = 0; earlier < term; earlier++) {
        Series.addScaled(next, basis[earlier], -Series.dot(next, basis[earlier]));
      }
      basis[term] = Series.scaled(next, 1 / Math.sqrt(Series.dot(next, next)));
    }
    return basis;
  }
}

package io.wisense.signal.gass;

import io.wisense.signal.Sampling;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.ComplexRows;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The few directions in which a window moves most within the breathing band, measured against its
 * fast noise. The chest and the room's drift both lie in these; the other directions hold only
 * noise for a search to fit. Directions have a real and an imaginary part for each subcarrier.
 *
 * @param noise covariance of the slow samples' white noise
 * @param directions how each component shows in the data
 * @param series each component as a slow series, with white noise of variance 1
 */
record ChannelComponents(double[][] noise, double[][] directions, double[][] series) {
  private static final int COUNT = 4;
  private static final int NOISE_SAMPLES = 30 * Sampling.RATE_HZ;

  /** The fit to the static channel has emptied three directions; do not mistake them for quiet. */
  private static final double LOADING = 0.3;

  /** Removing a sliding average of this reach leaves little below the band. */
  private static final int DRIFT_REACH = 10;

  static ChannelComponents of(ComplexRows rows) {
    int size = 2 * rows.count();
    double[][] slow = new double[size][];
    double[][] inBand = new double[size][];
    double[][] fast = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = Series.widened(rows.part(i));
      slow[i] = Periodogram.slow(row);
      inBand[i] = slow[i].clone();
      Series.addScaled(inBand[i], Series.slidingAverage(slow[i], DRIFT_REACH), -1);
      fast[i] = curvature(Series.tail(row, NOISE_SAMPLES));
    }
    double[][] noise = loaded(Series.gram(fast));
    var whitening = new Cholesky(noise, 0);
    var eigen =
        new EigenDecomposition(
            new Array2DRowRealMatrix(whitened(Series.gram(inBand), whitening), false));
    int count = Math.min(COUNT, size);
    var components =
        new ChannelComponents(noise, new double[count][], new double[count][slow[0].length]);
    for (int c = 0; c < count; c++) {
      double[] axis = eigen.getEigenvector(c).toArray();
      components.directions[c] = whitening.colour(axis);
      double[] weights = whitening.weightsFor(axis);
      for (int i = 0; i < size; i++) {
        Series.addScaled(components.series[c], slow[i], weights[i]);
      }
    }
    return components;
  }

  /**
   * Every other second difference, which breathing hardly has. Its energy is a slow sample's noise.
   */
  private static double[] curvature(double[] row) {
    double[] curvature = new double[(row.length - 1) / 2];
    double scale = 1 / Math.sqrt(6.0 * Periodogram.DECIMATION * curvature.length);
    for (int k = 0; k < curvature.length; k++) {
      curvature[k] = scale * (row[2 * k] - 2 * row[2 * k + 1] + row[2 * k + 2]);
    }
    return curvature;
  }

  private static double[][] loaded(double[][] covariance) {
    double load = Float.MIN_NORMAL;
    for (int i = 0; i < covariance.length; i++) {
      load += LOADING * covariance[i][i] / covariance.length;
    }
    for (int i = 0; i < covariance.length; i++) {
      covariance[i][i] += load;
    }
    return covariance;
  }

  /** L⁻¹·matrix·L⁻ᵀ, exactly symmetric. */
  private static double[][] whitened(double[][] matrix, Cholesky whitening) {
    double[][] half = Arrays.stream(matrix).map(whitening::whiten).toArray(double[][]::new);
    double[][] whole = new double[matrix.length][];
    double[] column = new double[matrix.length];
    for (int i = 0; i < whole.length; i++) {
      for (int j = 0; j < column.length; j++) {
        column[j] = half[j][i];
      }
      whole[i] = whitening.whiten(column);
      for (int j = 0; j < i; j++) {
        whole[j][i] = whole[i][j];
      }
    }
    return whole;
  }
}

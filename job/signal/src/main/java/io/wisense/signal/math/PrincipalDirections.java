package io.wisense.signal.math;

import io.wisense.Internal;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The directions in which data moves most against its noise: generalised eigenvectors, the
 * strongest first.
 *
 * @param powers the variance in each, where the noise has 1
 * @param directions how each shows in the data
 * @param weights what to sum the data with to get each, with noise of variance 1
 */
@Internal
public record PrincipalDirections(double[] powers, double[][] directions, double[][] weights) {
  /** The first {@code count} directions of a covariance, or all if it has fewer. */
  public static PrincipalDirections of(double[][] covariance, Cholesky noise, int count) {
    var eigen =
        new EigenDecomposition(new Array2DRowRealMatrix(whitened(covariance, noise), false));
    int kept = Math.min(count, covariance.length);
    var found = new PrincipalDirections(new double[kept], new double[kept][], new double[kept][]);
    for (int c = 0; c < kept; c++) {
      double[] axis = eigen.getEigenvector(c).toArray();
      found.powers[c] = eigen.getRealEigenvalue(c);
      found.directions[c] = noise.colour(axis);
      found.weights[c] = noise.weightsFor(axis);
    }
    return found;
  }

  /** One direction's series, from a row for each part of the data. */
  public double[] series(int direction, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Series.addScaled(sum, rows[i], weights[direction][i]);
    }
    return sum;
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

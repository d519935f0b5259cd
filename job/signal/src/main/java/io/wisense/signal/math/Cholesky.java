package io.wisense.signal.math;

import io.wisense.Internal;
import java.util.Arrays;

/**
 * L·Lᵀ of a small symmetric matrix. It runs for every individual of a search, where the checks and
 * copies of a general library would cost several times the arithmetic.
 */
public final class Cholesky {
  private final double[][] lower;

  /** Factors a matrix from its lower triangle, adding {@code loading} times its mean diagonal. */
  public Cholesky(double[][] matrix, double loading) {
    int size = matrix.length;
    double load = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      load += loading * matrix[i][i] / size;
    }
    lower = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = new double[i + 1];
      lower[i] = row;
      for (int j = 0; j < i; j++) {
        row[j] = (matrix[i][j] - Series.dot(row, 0, lower[j], 0, j)) / lower[j][j];
      }
      row[i] = Math.sqrt(Math.max(load, matrix[i][i] + load - Series.dot(row, 0, row, 0, i)));
    }
  }

  /** That of independent noise with the same variance in every direction. */
  @Internal
  public static Cholesky ofEqualNoise(int size, double variance) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = variance;
    }
    return new Cholesky(matrix, 0);
  }

  /** L⁻¹·vector: data in coordinates where the matrix, as a covariance, is the identity. */
  public double[] whiten(double[] vector) {
    double[] white = new double[lower.length];
    for (int i = 0; i < white.length; i++) {
      white[i] = (vector[i] - Series.dot(lower[i], 0, white, 0, i)) / lower[i][i];
    }
    return white;
  }

  /** L·vector, which undoes {@link #whiten}. */
  public double[] colour(double[] white) {
    double[] vector = new double[lower.length];
    Arrays.setAll(vector, i -> Series.dot(lower[i], white));
    return vector;
  }

  /** L⁻ᵀ·vector: the weights on the data that equal these weights on whitened data. */
  public double[] weightsFor(double[] white) {
    double[] weights = white.clone();
    for (int i = weights.length - 1; i >= 0; i--) {
      weights[i] /= lower[i][i];
      for (int j = 0; j < i; j++) {
        weights[j] -= lower[i][j] * weights[i];
      }
    }
    return weights;
  }
}

package io.wisense.signal.math;

/** The symmetric 2×2 matrix that gives an energy for each direction in a plane. */
public record QuadraticForm(double xx, double xy, double yy) {
  private static final QuadraticForm IDENTITY = new QuadraticForm(1, 0, 1);

  /** The energy of both axes together. */
  public double trace() {
    return xx + yy;
  }

  /** The energy in the best direction: the larger eigenvalue. */
  public double greatest() {
    return (xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
  }

  /** The direction of {@link #greatest}, in [0, π). */
  public double bestAngleRad() {
    return bestAngleAgainstRad(IDENTITY);
  }

  /** The direction in [0, π) that maximises this energy over another: a generalised eigenvector. */
  public double bestAngleAgainstRad(QuadraticForm noise) {
    // A signal along a line leaves the noise singular; the loading then picks that line.
    double loading = 1e-9 * noise.trace();
    double noiseXx = noise.xx + loading;
    double noiseYy = noise.yy + loading;
    // adj(noise)·this has the same eigenvectors as noise⁻¹·this.
    double a = noiseYy * xx - noise.xy * xy;
    double b = noiseYy * xy - noise.xy * yy;
    double c = noiseXx * xy - noise.xy * xx;
    double d = noiseXx * yy - noise.xy * xy;
    double root = Math.sqrt(Math.max(0, (a - d) * (a - d) + 4 * b * c));
    double angleRad = a >= d ? Math.atan2(2 * c, a - d + root) : Math.atan2(d - a + root, 2 * b);
    return (angleRad + Math.PI) % Math.PI;
  }
}

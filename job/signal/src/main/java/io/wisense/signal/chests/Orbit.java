package io.wisense.signal.chests;

import io.wisense.signal.Vibration;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.SineFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How two directions go round together. A path whose length changes by a wavelength, 12 cm, goes
 * once round. A chest gets about a fifth of the way. The body of an oscillating fan goes all round,
 * forth and back, and so shows what it is even where its blades are too faint to see.
 *
 * @param turns from one end to the other of the sine that fits the angle best
 * @param errorRad the deviation of what that sine leaves
 * @param endSpeed the squared speed near those ends, over its mean
 */
record Orbit(double turns, double errorRad, double endSpeed) {
  /** Two sweeps of the slowest fan. */
  static final int SPAN_S = 40;

  /** A path that changes by 15 cm. The simulated fan has 1.6. */
  private static final double MIN_TURNS = 1.2;

  /** Simulated fans mostly have 0.25 to 0.4, and two real chests in one room 0.6 or more. */
  private static final double MAX_ERROR_RAD = 0.5;

  /** A fan slows to turn back, to about 0.5. The beat of two regular chests does not slow. */
  private static final double MAX_END_SPEED = 0.6;

  /** Takes two slow series. */
  static Orbit of(double[] first, double[] second) {
    double[][] points = onCircle(first, second);
    double[] anglesRad = angles(points);
    double sweepHz =
        Periodogram.of(anglesRad, SPAN_S)
            .strongestHz(Vibration.SLOWEST_SWEEP_HZ, Vibration.FASTEST_SWEEP_HZ);
    var sweep = new SineFit(anglesRad, sweepHz, 1, k -> true);
    double[] errorsRad = sweep.residual(anglesRad);
    double[] fittedRad = anglesRad.clone();
    Series.addScaled(fittedRad, errorsRad, -1);
    return new Orbit(
        sweep.amplitude() / Math.PI, Series.deviation(errorsRad), endSpeed(points, fittedRad));
  }

  boolean isSweep() {
    return turns >= MIN_TURNS && errorRad <= MAX_ERROR_RAD && endSpeed <= MAX_END_SPEED;
  }

  /** The fit to the static channel squeezes the circle, and this undoes it. */
  private static double[][] onCircle(double[] first, double[] second) {
    double[][] plane = {Series.detrended(first), Series.detrended(second)};
    var spread = new Cholesky(Series.gram(plane), 1e-9);
    double[][] points = new double[first.length][];
    Arrays.setAll(points, k -> spread.whiten(new double[] {plane[0][k], plane[1][k]}));
    return points;
  }

  private static double[] angles(double[][] points) {
    double[] anglesRad = new double[points.length];
    double lastRad = 0;
    for (int k = 0; k < points.length; k++) {
      lastRad += Math.IEEEremainder(Math.atan2(points[k][1], points[k][0]) - lastRad, 2 * Math.PI);
      anglesRad[k] = lastRad;
    }
    return anglesRad;
  }

  /** Near an end, the fitted angle changes at less than half of its fastest. */
  private static double endSpeed(double[][] points, double[] fittedRad) {
    double[] stepsRad = new double[points.length - 1];
    Arrays.setAll(stepsRad, k -> Math.abs(fittedRad[k + 1] - fittedRad[k]));
    double[] speeds = new double[stepsRad.length];
    Arrays.setAll(
        speeds,
        k ->
            Math.pow(points[k + 1][0] - points[k][0], 2)
                + Math.pow(points[k + 1][1] - points[k][1], 2));
    double slowRad = stepsRad[Series.indexOfMax(stepsRad)] / 2;
    double meanSpeed = Series.mean(speeds);
    return IntStream.range(0, speeds.length)
        .filter(k -> stepsRad[k] < slowRad)
        .mapToDouble(k -> speeds[k] / meanSpeed)
        .average()
        .orElse(1);
  }
}

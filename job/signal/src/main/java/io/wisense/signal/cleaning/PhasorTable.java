package io.wisense.signal.cleaning;

/** Turns by table, to within 0.002 rad: far below a packet's noise, and far cheaper than sin. */
final class PhasorTable {
  private static final int STEPS = 2048;
  private static final float[] COS = new float[STEPS];
  private static final float[] SIN = new float[STEPS];

  /** Keeps the scaled angle positive, so that truncating it rounds. */
  private static final float BIAS = 64 * STEPS + 0.5f;

  static {
    for (int i = 0; i < STEPS; i++) {
      COS[i] = (float) Math.cos(2 * Math.PI * i / STEPS);
      SIN[i] = (float) Math.sin(2 * Math.PI * i / STEPS);
    }
  }

  private PhasorTable() {}

  /** Multiplies each value by exp(j·slope·position). */
  static void rotate(float[] re, float[] im, float[] slopeRad, float position) {
    float scale = (float) (position * STEPS / (2 * Math.PI));
    for (int p = 0; p < re.length; p++) {
      int step = (int) (slopeRad[p] * scale + BIAS) & (STEPS - 1);
      float oldRe = re[p];
      re[p] = oldRe * COS[step] - im[p] * SIN[step];
      im[p] = oldRe * SIN[step] + im[p] * COS[step];
    }
  }
}

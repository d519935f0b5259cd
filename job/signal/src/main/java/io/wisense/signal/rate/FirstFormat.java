package io.wisense.signal.rate;

import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.IOException;

/**
 * What the default's rate estimation saved in format 1, as far as it is still of use.
 *
 * @param depthShare the usual level of breathing over the deviation of the waveform's last 10 s; 0
 *     if no clear breathing was known. The waveform had other units then
 */
record FirstFormat(double knownHz, double depthShare, int stillS) {
  /** Four counters of the earlier watch on the chest, and the confidence's memory. */
  private static final int UNUSED_BYTES = 4 * Integer.BYTES + Double.BYTES;

  static FirstFormat read(DataInput in) throws IOException {
    double knownHz = in.readDouble();
    in.readLong();
    double[] chest = Series.read(in);
    in.readFully(new byte[UNUSED_BYTES]);
    double swing = chest[0];
    double deviation = chest[1];
    return new FirstFormat(knownHz, deviation > 0 ? swing / deviation : 0, (int) chest[3]);
  }
}

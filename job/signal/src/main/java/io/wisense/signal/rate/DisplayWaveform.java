package io.wisense.signal.rate;

import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Cuts the newest second from each waveform, so that the pieces join into one line on a screen. */
final class DisplayWaveform implements Stateful {
  private static final int COMPARED_SAMPLES = 5 * Sampling.RATE_HZ;
  private static final int LEVEL_SAMPLES = 12 * Sampling.RATE_HZ;

  /** The filters cannot finish the last samples, so the piece ends this much earlier. */
  private static final int UNFINISHED_SAMPLES = 4;

  private double[] previous = new double[0];

  /**
   * Returns ten samples.
   *
   * @param amplitude what should come out as 1
   */
  List<Float> next(double[] waveform, double amplitude) {
    double[] recent = Series.centred(Series.tail(waveform, LEVEL_SAMPLES));
    double[] tail = Series.tail(recent, COMPARED_SAMPLES);
    int overlap = previous.length - Sampling.RATE_HZ;
    // A new winner may have the opposite sign.
    boolean flipped = overlap > 0 && Series.dot(previous, Sampling.RATE_HZ, tail, 0, overlap) < 0;
    double[] scaled = Series.scaled(tail, amplitude > 0 ? (flipped ? -1 : 1) / amplitude : 0);
    // The mean moves from second to second, so start where the last piece ended and ease over.
    int joint = scaled.length - UNFINISHED_SAMPLES - Sampling.RATE_HZ - 1;
    double step = overlap > 0 ? previous[joint + Sampling.RATE_HZ] - scaled[joint] : 0;
    previous = scaled;
    var piece = new ArrayList<Float>(Sampling.RATE_HZ);
    for (int k = 1; k <= Sampling.RATE_HZ; k++) {
      piece.add((float) (scaled[joint + k] + step * (Sampling.RATE_HZ - k) / Sampling.RATE_HZ));
    }
    return piece;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(previous, out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    previous = Series.read(in);
  }
}

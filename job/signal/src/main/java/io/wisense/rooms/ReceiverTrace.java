package io.wisense.rooms;

import io.wisense.schemas.Respiration;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The last seconds of one receiver's waveform, to compare with another's. */
final class ReceiverTrace implements Stateful {
  /** Two or three breaths. A longer span let a neighbour end a stop before it was full. */
  private static final int SPAN_S = 12;

  /** No rate comes sooner than this after a start or a movement. */
  private static final int MIN_SPAN_S = 6;

  /** Bridges date a second by when its packets came, which differs by this many samples. */
  private static final int MAX_LAG = 3;

  /** Smoothed steps over 0.8 s pass breathing, and little of drift, noise or a heartbeat. */
  private static final int STEP_SAMPLES = 8;

  private static final int SMOOTHING_REACH = 3;

  /** Times the inverse of the SSNR, this is what noise alone left unexplained in empty beds. */
  private static final double NOISE_SHARE = 0.15;

  private static final double MAX_NOISE_SHARE = 0.15;

  private double[] samples = new double[0];
  private double[] depthsDb = new double[0];
  private double noiseShare;
  private long endMs;

  void add(ReceiverSecond second) {
    Respiration result = second.result();
    boolean measured = result.getDepthDb() != null && result.getSsnrDb() != null;
    if (!measured || second.timeMs() - endMs != 1000) {
      samples = new double[0];
      depthsDb = new double[0];
    }
    endMs = second.timeMs();
    if (measured) {
      double[] piece = result.getWaveform().stream().mapToDouble(Float::doubleValue).toArray();
      samples = Series.appended(samples, SPAN_S * Sampling.RATE_HZ, piece);
      depthsDb = Series.appended(depthsDb, SPAN_S, result.getDepthDb());
      noiseShare = Math.min(MAX_NOISE_SHARE, NOISE_SHARE * Math.pow(10, -result.getSsnrDb() / 10));
    }
  }

  boolean canCompare() {
    return samples.length >= MIN_SPAN_S * Sampling.RATE_HZ;
  }

  double depthDb() {
    return Series.mean(depthsDb);
  }

  /** The share of its power that neither another's waveform nor noise explains; 1 at most. */
  double restBeside(ReceiverTrace other) {
    double[] own = steps();
    double[] theirs = other.steps();
    int ahead = Math.round((endMs - other.endMs) * Sampling.RATE_HZ / 1000f);
    double explained = 0;
    for (int lag = ahead - MAX_LAG; lag <= ahead + MAX_LAG; lag++) {
      int ownEnd = own.length - Math.max(0, lag);
      int theirEnd = theirs.length - Math.max(0, -lag);
      int length = Math.min(ownEnd, theirEnd);
      double[] a = Series.centred(Arrays.copyOfRange(own, ownEnd - length, ownEnd));
      double[] b = Series.centred(Arrays.copyOfRange(theirs, theirEnd - length, theirEnd));
      double powers = Series.dot(a, a) * Series.dot(b, b) + Double.MIN_NORMAL;
      explained = Math.max(explained, Math.pow(Series.dot(a, b), 2) / powers);
    }
    return 1 - explained - noiseShare - other.noiseShare;
  }

  private double[] steps() {
    double[] smooth = Series.slidingAverage(samples, SMOOTHING_REACH);
    double[] steps = new double[samples.length - STEP_SAMPLES];
    Arrays.setAll(steps, k -> smooth[k + STEP_SAMPLES] - smooth[k]);
    return steps;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(samples, out);
    Series.write(depthsDb, out);
    out.writeDouble(noiseShare);
    out.writeLong(endMs);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    samples = Series.read(in);
    depthsDb = Series.read(in);
    noiseShare = in.readDouble();
    endMs = in.readLong();
  }
}

package io.wisense.signal;

import io.wisense.Internal;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What one second says of each rate that can be reported. Rate {@code i} is {@link #rateBpm}.
 *
 * @param logOdds the logarithm of how much likelier the second is with breathing at that rate than
 *     with none
 * @param recentSnr how far a line at that rate stands above its background in the last seconds
 */
@Internal
public record RateEvidence(double[] logOdds, double[] recentSnr) {
  /** The rates are the bins of a transform of this many slow samples. */
  public static final int BINS = 256;

  /** A slow series has 150 samples a minute. */
  public static final double STEP_BPM = 150.0 / BINS;

  /** They reach from 4.7 to 45 bpm. */
  public static final int FIRST_BIN = 8;

  public static final int RATES = 70;

  public static double rateBpm(int rate) {
    return (FIRST_BIN + rate) * STEP_BPM;
  }

  /** The rate that is nearest to a value. */
  public static int nearest(double rateBpm) {
    return Math.max(0, Math.min(RATES - 1, (int) Math.round(rateBpm / STEP_BPM) - FIRST_BIN));
  }

  public double logOddsAt(double rateBpm) {
    return logOdds[nearest(rateBpm)];
  }

  public static void write(@Nullable RateEvidence evidence, DataOutput out) throws IOException {
    out.writeBoolean(evidence != null);
    if (evidence != null) {
      Series.write(evidence.logOdds, out);
      Series.write(evidence.recentSnr, out);
    }
  }

  public static @Nullable RateEvidence read(DataInput in) throws IOException {
    return in.readBoolean() ? new RateEvidence(Series.read(in), Series.read(in)) : null;
  }
}

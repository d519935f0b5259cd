package io.wisense.rooms;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One receiver's claim that the breathing which it shows is that of its own bed. The limits are on
 * {@link ReceiverTrace#restBeside}, and were chosen on 32 simulated twin rooms at both widths.
 */
final class Claim implements Stateful {
  /** What one second shows, from the strongest reason to give the claim up to the weakest. */
  enum Verdict {
    /** Another bed shows the same, and this one has not had a sleeper of its own. */
    NEVER_OWN,
    /** Another bed shows the same, and this one's has grown shallower than theirs. */
    BORROWED,
    /** Another bed shows the same, but this one has the better claim so far. */
    SAME,
    /** Another bed shows nearly the same. */
    ALIKE,
    OWN,
    /** No other bed has a waveform. */
    UNCONTESTED
  }

  private static final double SAME_REST = 0.03;
  private static final double SAME_REST_IF_NEW = 0.12;
  private static final double STILL_SAME_REST = 0.04;
  private static final double OWN_REST = 0.2;

  /** At 1.5 dB, one more stop in 32 was told, and shallow spells raised twice the false alerts. */
  private static final double MIN_DROP_DB = 2.5;

  /** The further breathing has dropped, the more of it is drift. */
  private static final double REST_PER_DB = 0.02;

  /**
   * Two people never breathe alike for this long, so the bed that has changed more gives way. On 40
   * more rooms of each width, that told three more stops; 15 s, or twice the rest, only added false
   * alerts.
   */
  private static final int SAME_FOR_S = 25;

  private static final double LASTING_REST = 0.05;

  /** A rate wanders by about as many bpm as a depth does by dB. */
  private static final double DB_PER_BPM = 1;

  private static final int USUAL_S = 120;
  private static final int MIN_USUAL_S = 10;

  /** Seconds of a rate unlike all others, or of any rate, that prove a sleeper of its own. */
  private static final int PROVING_S = 10;

  private static final int PROVING_IF_ALIKE_S = 50;

  /** As long as breathing needs to end an alarm. */
  private static final int HOLD_S = 8;

  private final ReceiverTrace trace = new ReceiverTrace();
  private double[] usualDb = new double[0];
  private double[] usualBpm = new double[0];
  private double rateBpm;
  private int sameS;
  private int ownS;
  private int yieldedS;

  ReceiverTrace trace() {
    return trace;
  }

  /** True while it is given up. */
  boolean isYielded() {
    return yieldedS > 0;
  }

  /** True once it has shown somebody whom no other bed showed. */
  boolean isProven() {
    return ownS >= PROVING_S || usualDb.length >= PROVING_IF_ALIKE_S;
  }

  /** Weighs it against that of a receiver of another bed. */
  Verdict against(Claim other) {
    if (!trace.canCompare() || !other.trace.canCompare()) {
      return Verdict.UNCONTESTED;
    }
    if (other.isYielded() && !isYielded()) {
      return Verdict.OWN;
    }
    double rest = trace.restBeside(other.trace);
    double excess = rest - (isYielded() ? STILL_SAME_REST : 0);
    double moreDb = dropDb() - Math.max(0, other.dropDb()) - MIN_DROP_DB;
    if (moreDb >= 0 && excess <= SAME_REST + REST_PER_DB * moreDb) {
      return Verdict.BORROWED;
    }
    if (!isProven() && isWeakerThan(other) && excess <= SAME_REST_IF_NEW) {
      return Verdict.NEVER_OWN;
    }
    if (excess <= LASTING_REST) {
      return hasLostTo(other) ? Verdict.BORROWED : Verdict.SAME;
    }
    return rest < OWN_REST ? Verdict.ALIKE : Verdict.OWN;
  }

  /** Takes the second's strongest verdict. */
  void note(Verdict verdict, Respiration result) {
    yieldedS =
        switch (verdict) {
          case NEVER_OWN, BORROWED -> Math.min(HOLD_S, yieldedS + 1);
          case SAME, ALIKE -> yieldedS;
          case OWN -> Math.max(0, yieldedS - (result.getRateBpm() == null ? 0 : 1));
          // With no neighbour in view, only a body that moves gives reason to look again.
          case UNCONTESTED -> result.getState() == State.MOTION ? 0 : yieldedS;
        };
    sameS =
        switch (verdict) {
          case NEVER_OWN, BORROWED, SAME -> Math.min(SAME_FOR_S, sameS + 1);
          case ALIKE -> sameS;
          case OWN, UNCONTESTED -> Math.max(0, sameS - 2);
        };
    if (result.getRateBpm() != null && result.getDepthDb() != null) {
      rateBpm = result.getRateBpm();
      learn(verdict, result.getDepthDb());
    }
  }

  private void learn(Verdict verdict, double depthDb) {
    if (!isYielded() && !(verdict == Verdict.SAME && isProven())) {
      usualBpm = Series.appended(usualBpm, USUAL_S, rateBpm);
      usualDb = Series.appended(usualDb, USUAL_S, depthDb);
      ownS =
          Math.min(PROVING_S, ownS + (verdict == Verdict.ALIKE || verdict == Verdict.SAME ? 0 : 1));
    }
  }

  private boolean isWeakerThan(Claim other) {
    return other.isProven()
        || (isYielded() && !other.isYielded())
        || trace.depthDb() < other.trace.depthDb();
  }

  private boolean hasLostTo(Claim other) {
    return sameS >= SAME_FOR_S && (isYielded() || changeDb() > other.changeDb());
  }

  private double changeDb() {
    return dropDb()
        + (usualBpm.length < MIN_USUAL_S
            ? 0
            : DB_PER_BPM * Math.abs(rateBpm - Series.quantile(usualBpm, 0.5)));
  }

  private double dropDb() {
    return usualDb.length < MIN_USUAL_S ? 0 : Series.quantile(usualDb, 0.5) - trace.depthDb();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    trace.writeTo(out);
    Series.write(usualDb, out);
    Series.write(usualBpm, out);
    out.writeDouble(rateBpm);
    out.writeInt(sameS);
    out.writeInt(ownS);
    out.writeInt(yieldedS);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    trace.readFrom(in);
    usualDb = Series.read(in);
    usualBpm = Series.read(in);
    rateBpm = in.readDouble();
    sameS = in.readInt();
    ownS = in.readInt();
    yieldedS = in.readInt();
  }
}

package io.wisense.signal.rate;

import io.wisense.signal.Stateful;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.math3.special.Erf;

/** The probability that a rhythm is real and that its rate is within 1 bpm of the present one. */
final class RateConfidence implements Stateful {
  /** The evidence at which a rhythm is as likely noise as breathing, and how fast that changes. */
  private static final double EVEN_EVIDENCE = 9;

  private static final double EVIDENCE_SCALE = 2.5;

  /** The Cramér-Rao bound of a sine's frequency is 0.39 / (T·√SNR); estimates reach about this. */
  private static final double NOISE_SPREAD = 0.55;

  /** Breaths differ from one to the next by about this share. */
  private static final double BREATH_SPREAD = 0.035;

  private static final int RECENT_S = 12;

  private static final double WANDER_MEMORY_S = 30;

  /** Even the last few breaths lag behind a change, and show only part of it. */
  private static final double CHANGE_FACTOR = 2;

  /** The mean square of recent changes: a rate that has wandered may have done so again, unseen. */
  private double wander;

  /** Takes one more rate, and returns the confidence in it. */
  double next(Rhythm rhythm, double rateBpm, double[] slow) {
    double change = changeSquared(rhythm, rateBpm, slow);
    wander += (change - wander) / WANDER_MEMORY_S;
    double real = 1 / (1 + Math.exp((EVEN_EVIDENCE - rhythm.evidence()) / EVIDENCE_SCALE));
    double breaths = rateBpm * rhythm.windowS() / 60;
    double variance =
        noiseVariance(rhythm, rhythm.windowS())
            + Math.pow(BREATH_SPREAD * rateBpm, 2) / breaths
            + CHANGE_FACTOR * (change + wander);
    return real * Erf.erf(1 / Math.sqrt(2 * variance));
  }

  private static double noiseVariance(Rhythm rhythm, double seconds) {
    double snr = rhythm.snr() * seconds / rhythm.windowS();
    return Math.pow(60 * NOISE_SPREAD / seconds, 2) / snr;
  }

  /** How far the last few breaths differ from the window's rate, beyond what chance explains. */
  private static double changeSquared(Rhythm rhythm, double rateBpm, double[] slow) {
    int recentS = (int) Math.max(RECENT_S, 3 * 60 / rateBpm);
    if (recentS >= rhythm.windowS()) {
      return 0;
    }
    double changeBpm = FocusedAcf.rateBpm(Periodogram.of(slow, recentS), rateBpm / 60) - rateBpm;
    return Math.max(0, changeBpm * changeBpm - 2 * noiseVariance(rhythm, recentS));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(wander);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    wander = in.readDouble();
  }
}

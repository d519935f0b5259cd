package io.wisense.signal.rate;

import io.wisense.signal.Stateful;
import io.wisense.signal.breaths.BreathCount;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/**
 * The probability that breathing is real and that its rate is within 1 bpm. The shares below were
 * fitted to eleven patients and to simulated changes of rate together.
 */
final class RateConfidence implements Stateful {
  /** The Cramér-Rao bound of a sine's frequency is 0.39 / (T·√SNR); estimates reach about this. */
  private static final double NOISE_SPREAD = 0.55;

  /** Even steady breaths differ from one to the next by about this share. */
  private static final double BREATH_SPREAD = 0.035;

  /** What the spread of counted breaths says of a count's error, and of a line's. */
  private static final double COUNT_ERROR_PER_SPREAD = 0.35;

  private static final double LINE_ERROR_PER_SPREAD = 0.18;
  private static final double MIN_COUNT_ERROR_BPM = 0.25;

  /** What the distance between a line and a count says of the error. */
  private static final double ERROR_PER_DISAGREEMENT = 0.55;

  /** With this much jitter, half of what looks like a change of rate is chance. */
  private static final double CHANCE_JITTER = 0.043;

  private static final int RECENT_S = 12;
  private static final double WANDER_MEMORY_S = 30;

  /** Even the last few breaths lag behind a change, and show only part of it. */
  private static final double CHANGE_FACTOR = 2;

  /** The mean square of recent changes: a rate that has wandered may have done so again, unseen. */
  private double wander;

  /** The confidence in a rate that was counted. */
  static double ofCount(BreathCount count) {
    return withinOneBpm(
        square(MIN_COUNT_ERROR_BPM)
            + square(COUNT_ERROR_PER_SPREAD * count.spread() * count.rateBpm()));
  }

  /** Takes one more line's rate, and returns the confidence in it, given that the line is real. */
  double ofLine(Rhythm rhythm, double rateBpm, double[] slow, Optional<BreathCount> count) {
    double change = changeSquared(rhythm, rateBpm, slow);
    wander += (change - wander) / WANDER_MEMORY_S;
    double breaths = rateBpm * rhythm.windowS() / 60;
    double variance =
        noiseVariance(rhythm, rhythm.windowS()) + square(BREATH_SPREAD * rateBpm) / breaths;
    double changing = CHANGE_FACTOR * (change + wander);
    if (count.isEmpty()) {
      return withinOneBpm(variance + changing);
    }
    return withinOneBpm(
        variance
            + square(ERROR_PER_DISAGREEMENT * (count.get().rateBpm() - rateBpm))
            + square(LINE_ERROR_PER_SPREAD * count.get().spread() * rateBpm)
            + changing / (1 + Math.pow(count.get().jitter() / CHANCE_JITTER, 4)));
  }

  private static double withinOneBpm(double variance) {
    return Erf.erf(1 / Math.sqrt(2 * variance));
  }

  private static double square(double value) {
    return value * value;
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

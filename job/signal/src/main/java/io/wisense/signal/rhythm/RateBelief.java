package io.wisense.signal.rhythm;

import static io.wisense.signal.RateEvidence.RATES;
import static io.wisense.signal.RateEvidence.STEP_BPM;

import io.wisense.Internal;
import io.wisense.signal.RateEvidence;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The probability of each breathing rate, and of none, carried from second to second by a forward
 * filter. A line too weak for any one window adds up in it, and a rate outlasts a fidget.
 */
@Internal
public final class RateBelief implements Stateful {
  /** The chance in each second that the rate moves a step either way: 0.22 bpm a second. */
  private static final double WANDER = 0.07;

  /** The chance in each second that breathing starts, stops, or jumps to any other rate. */
  private static final double CHANGE = 0.001;

  /** Of breathing, before anything is seen. Real empty rooms then stay below 0.3. */
  private static final double FIRST_CHANCE = 0.12;

  /** Of breathing, after a turn or a rest. Left higher, noise revived the rate after a stop. */
  private static final double DOUBTED_CHANCE = 0.2;

  /** A rate is believed if this much of the probability lies within three steps, or 1.8 bpm. */
  private static final double SURE = 0.68;

  /** Eight hours of simulated empty rooms reached a chance of breathing of 0.78. */
  private static final double PROVEN = 0.9;

  private static final int REACH = 3;

  /** Each second's evidence is understated, so a believed rate is right more often than it says. */
  private static final double SHARPENING = 0.5;

  /**
   * A believed line has ended when the last seconds hold less than this of it, and is back with
   * this much. Of 48 simulated chests at -13 to -22 dB that stop, 47 then lose their rate within 30
   * s.
   */
  private static final double ENDED_SNR = 3;

  private static final double BACK_SNR = 7;

  /** A line that was plain has ended sooner: at this share of what it had. */
  private static final double ENDED_SHARE = 0.18;

  private static final double SNR_MEMORY_S = 20;

  /**
   * Simulated chests at -10 dB have a line of 37 to 150 times its background. Real people whose
   * breathing sank into the noise for a while had under 20.
   */
  private static final double STEADY_SNR = 30;

  /** What each second without the line speaks against its rate. */
  private static final double ENDED_LOG_ODDS = -0.07;

  private final double[] chances = new double[RATES];

  /** False once the believed line has ended, which the chances take a minute to show. */
  private boolean current;

  private double usualSnr;

  public RateBelief() {
    forget();
  }

  /** Whoever breathes next may be somebody else. */
  public void forget() {
    Arrays.fill(chances, FIRST_CHANCE / RATES);
    usualSnr = 0;
    current = false;
  }

  /** Takes a rate for certain. */
  public void assume(double rateBpm) {
    Arrays.fill(chances, 0);
    chances[RateEvidence.nearest(rateBpm)] = 1 - CHANGE;
    usualSnr = 2 * STEADY_SNR;
    current = true;
  }

  /** The rate is kept, but must show itself anew. */
  public void doubt() {
    double kept = Math.min(1, DOUBTED_CHANCE / chanceOfBreathing());
    Arrays.setAll(chances, rate -> kept * chances[rate]);
    current = false;
  }

  /**
   * Takes the next second.
   *
   * @param moves true if breaths are seen to go on, whatever has become of the line
   */
  public void next(RateEvidence evidence, boolean moves) {
    double[] before = chances.clone();
    double breathing = chanceOfBreathing();
    double most = Math.max(0, evidence.logOdds()[Series.indexOfMax(evidence.logOdds())]);
    double ended = current || breathing < SURE ? 0 : ENDED_LOG_ODDS;
    double sum = ((1 - breathing) * (1 - CHANGE) + breathing * CHANGE) * Math.exp(-most);
    for (int rate = 0; rate < RATES; rate++) {
      double beside = before[Math.max(0, rate - 1)] + before[Math.min(RATES - 1, rate + 1)];
      double kept = (1 - 2 * WANDER) * before[rate] + WANDER * beside;
      chances[rate] =
          ((1 - 2 * CHANGE) * kept + CHANGE / RATES)
              * Math.exp(evidence.logOdds()[rate] + ended - most);
      sum += chances[rate];
    }
    for (int rate = 0; rate < RATES; rate++) {
      chances[rate] /= sum;
    }
    double snr =
        around(RateEvidence.nearest(rateBpm()), 1)
            .mapToDouble(rate -> evidence.recentSnr()[rate])
            .max()
            .orElseThrow();
    double endedSnr = Math.max(ENDED_SNR, Math.min(BACK_SNR, ENDED_SHARE * usualSnr));
    boolean mayBeBack = usualSnr == 0 || isProven();
    current = moves || (current ? snr > endedSnr : snr > BACK_SNR && mayBeBack);
    usualSnr += isSure() ? (snr - usualSnr) / SNR_MEMORY_S : 0;
  }

  /** True if one rate is believed, and goes on now. */
  public boolean isSure() {
    return current && chanceNear(likeliest()) > SURE;
  }

  /** True if there is breathing now, at whatever rate. */
  public boolean isBreathing() {
    return current && chanceOfBreathing() > SURE;
  }

  /** True if breathing is sure enough to say that somebody is there, or is there again. */
  public boolean isProven() {
    return chanceOfBreathing() > PROVEN;
  }

  /** True if the line has been so plain that a shallow spell is not to be expected. */
  public boolean isSteady() {
    return usualSnr > STEADY_SNR;
  }

  public double chanceOfBreathing() {
    return Math.min(1, Series.mean(chances) * RATES);
  }

  /** The mean of the likeliest rates. */
  public double rateBpm() {
    int likeliest = likeliest();
    return around(likeliest, REACH).mapToDouble(i -> chances[i] * RateEvidence.rateBpm(i)).sum()
        / chanceNear(likeliest);
  }

  /** The chance of breathing within 1 bpm of {@link #rateBpm}, if that has a further error. */
  public double chanceWithinOneBpm(double deviationBpm) {
    double scale = 1 / Math.sqrt(2 * (deviationBpm * deviationBpm + STEP_BPM * STEP_BPM / 12));
    double meanBpm = rateBpm();
    double near =
        around(RateEvidence.nearest(meanBpm), 2 * REACH)
            .mapToDouble(
                rate -> {
                  double offBpm = RateEvidence.rateBpm(rate) - meanBpm;
                  return chances[rate]
                      * (erf(scale * (offBpm + 1)) - erf(scale * (offBpm - 1)))
                      / 2;
                })
            .sum();
    return Math.min(1, near / Math.pow(chanceNear(likeliest()), SHARPENING));
  }

  /** To within 0.0004, at a tenth of the cost of the exact one. */
  private static double erf(double x) {
    return 1 - 2 / (1 + Math.exp(x * (2.25676 + 0.20554 * x * x)));
  }

  private int likeliest() {
    double[] near = new double[RATES];
    Arrays.setAll(near, rate -> chanceNear(rate) + chances[rate] / RATES);
    return Series.indexOfMax(near);
  }

  private double chanceNear(int centre) {
    double chance = 0;
    for (int rate = Math.max(0, centre - REACH); rate <= centre + REACH && rate < RATES; rate++) {
      chance += chances[rate];
    }
    return chance;
  }

  private static IntStream around(int centre, int reach) {
    return IntStream.range(Math.max(0, centre - reach), Math.min(RATES, centre + reach + 1));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(chances, out);
    out.writeBoolean(current);
    out.writeDouble(usualSnr);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    System.arraycopy(Series.read(in), 0, chances, 0, RATES);
    current = in.readBoolean();
    usualSnr = in.readDouble();
  }
}

package io.wisense.signal.stillness;

import io.wisense.Internal;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.SineFit;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Measures how much the chest moves, against how much it usually does and against the noise. The
 * waveform keeps its units from one winner to the next, so the usual depth outlasts a search, a
 * pause and a restart.
 */
@Internal
public final class ChestGauge implements Stateful {
  /** A level is the deviation over this many seconds. */
  public static final int SPAN_S = 4;

  /** A fade over half a minute must not become the usual depth. */
  private static final int REMEMBERED_S = 90;

  /** Above the ripples between apneas, which can fill two thirds of the time, and below sighs. */
  private static final double USUAL_QUANTILE = 0.75;

  /**
   * Shares of the usual level. A sleep apnea's pauses stay near 0.1 with ripples up to 0.3; awake
   * adults never stay below 0.45 for 10 s.
   */
  private static final double QUIET_SHARE = 0.2;

  /** The small breaths that follow a healthy sigh have 0.14 to 0.3. */
  private static final double RIPPLE_SHARE = 0.13;

  private static final double MOVING_SHARE = 0.36;
  private static final double FULL_SHARE = 0.6;

  /**
   * Noise exceeds these multiples of its mean power in about one span of twenty, and hardly ever.
   */
  private static final double QUIET_NOISE = 2.3;

  private static final double MOVING_NOISE = 6;

  /** Usual power over noise power. Below this, a shallow spell cannot be told from stillness. */
  private static final double MIN_CONTRAST = 10;

  /** With uneven breathing or fidgeting, real people had false quiet spells at up to 32. */
  private static final double MIN_RESTLESS_CONTRAST = 40;

  /**
   * A few sighs must not become the usual depth, or the shallow breaths after them would be a stop.
   */
  private static final double MAX_GROWTH = 1.3;

  /**
   * Stillness is believed after this many seconds divided by the contrast. At half of it, far
   * patients had three times the false stops.
   */
  private static final double PROOF_S = 400;

  /**
   * A sigh is this many times as deep as usual. A healthy adult all but rested for up to 17 s,
   * within 40 s of one, so until then a stillness needs longer to be believed.
   */
  private static final double SIGH_SHARE = 1.6;

  private static final int AFTER_SIGH_S = 40;

  /** A small movement is still breathing if it is this deep, and this much of it is a sine. */
  private static final double MIN_SHALLOW_SHARE = 0.12;

  private static final double SHALLOW_PURITY = 0.72;
  private static final int SHALLOW_S = 9;

  /** What smoothing over three slow samples leaves of white noise. */
  private static final double SMOOTHING_GAIN = 0.375;

  private static final int NOISE_SAMPLES = 20 * Sampling.RATE_HZ;

  private double[] levels = new double[0];

  /** Follows from the levels, and is asked for many times a second. */
  private double usualLevel;

  /** The usual level before the last turn, or 0. A turn's own stirring must not pass for depth. */
  private double levelBefore;

  private double noisePower;
  private double level;
  private boolean sighed;

  /** True while it knows how deep this person's breaths are. */
  public boolean knowsDepth() {
    return levels.length > 0;
  }

  /** The deviation of usual breathing; 0 if it is not known. */
  public double usualLevel() {
    return usualLevel;
  }

  private void remember(double[] seen) {
    levels = seen;
    usualLevel = knowsDepth() ? Series.quantile(levels, USUAL_QUANTILE) : 0;
  }

  /** The usual level, or else that before the last turn; 0 if neither is known. */
  public double lastKnownLevel() {
    return knowsDepth() ? usualLevel() : levelBefore;
  }

  /** The deviation of noise and drift over a span. */
  public double noiseLevel() {
    return Math.sqrt(noisePower);
  }

  /** The level of the last span. */
  public double level() {
    return level;
  }

  /** How long stillness must last to be believed. */
  public double proofS() {
    double proofS = knowsDepth() ? PROOF_S * noisePower / Math.pow(usualLevel(), 2) : 0;
    return Math.max(proofS, sighed ? StillnessProof.MAX_STIRRING_S : 0);
  }

  /** After a turn the chest may be elsewhere, and deeper or shallower. */
  public void forgetDepth() {
    levelBefore = knowsDepth() ? usualLevel() : levelBefore;
    remember(new double[0]);
  }

  /** Takes a level for the usual one. */
  public void assumeDepth(double usual) {
    remember(new double[] {usual});
  }

  /** Learns the depth from the last seconds, in which the chest is known to have breathed. */
  public void learnDepth(double[] slow, int seconds) {
    double[] smooth = smooth(slow);
    double[] seen =
        IntStream.rangeClosed(0, Math.min(seconds, Band.MAIN_S) - SPAN_S)
            .mapToDouble(agoS -> level(smooth, agoS))
            .toArray();
    double least = seen.length == 0 ? 0 : MOVING_SHARE * Series.quantile(seen, 0.85);
    double most = lastKnownLevel() > 0 ? lastKnownLevel() : Double.MAX_VALUE;
    remember(
        Arrays.stream(seen)
            .filter(each -> each > least)
            .map(each -> Math.min(each, most))
            .toArray());
    levelBefore = 0;
  }

  /**
   * Takes the next second's waveform.
   *
   * @param breathS how long this person's breaths last
   * @param steady true if they have been even
   */
  public ChestSign read(Waveform waveform, double[] slow, double breathS, boolean steady) {
    double[] smooth = smooth(slow);
    noisePower =
        SMOOTHING_GAIN * whiteNoisePower(waveform.raw()) * Math.max(1, waveform.sighting().floor());
    level = level(smooth, 0);
    int calmS = Math.min(AFTER_SIGH_S, waveform.gaps().calmS());
    sighed =
        knowsDepth()
            && IntStream.range(0, calmS - SPAN_S)
                .anyMatch(agoS -> level(smooth, agoS) > SIGH_SHARE * usualLevel);
    if (!knowsDepth() || waveform.gaps().calmS() < SPAN_S) {
      return ChestSign.UNCLEAR;
    }
    double usual = usualLevel();
    ChestSign sign = sign(usual);
    if (!sign.isMoving()
        && waveform.gaps().calmS() >= SHALLOW_S
        && isShallowBreathing(smooth, usual, breathS)) {
      sign = ChestSign.SHALLOW;
    }
    double minContrast =
        steady && waveform.sighting().isCalm() ? MIN_CONTRAST : MIN_RESTLESS_CONTRAST;
    return sign.isMoving() || usual * usual >= minContrast * noisePower ? sign : ChestSign.UNCLEAR;
  }

  /**
   * Counts the last span as usual breathing. Spans that are too faint to prove a movement must
   * count too: in a weak signal, the deepest alone would make the others look still.
   */
  public void noteBreathing() {
    if (knowsDepth()) {
      remember(Series.appended(levels, REMEMBERED_S, Math.min(level, MAX_GROWTH * usualLevel)));
    }
  }

  private ChestSign sign(double usual) {
    double power = level * level;
    if (power > Math.max(Math.pow(MOVING_SHARE * usual, 2), MOVING_NOISE * noisePower)) {
      return level > FULL_SHARE * usual ? ChestSign.FULL : ChestSign.SHALLOW;
    }
    if (power >= Math.pow(QUIET_SHARE * usual, 2) + QUIET_NOISE * noisePower) {
      return ChestSign.FAINT;
    }
    return power > Math.max(Math.pow(RIPPLE_SHARE * usual, 2), MOVING_NOISE * noisePower)
        ? ChestSign.RIPPLING
        : ChestSign.QUIET;
  }

  /** True if the last seconds are small throughout, but a sine at about the person's own rate. */
  private boolean isShallowBreathing(double[] smooth, double usual, double breathS) {
    if (level < MIN_SHALLOW_SHARE * usual / 2
        || level(smooth, SHALLOW_S - SPAN_S) > FULL_SHARE * usual) {
      return false;
    }
    double[] recent = Series.tail(smooth, (int) (SHALLOW_S * Periodogram.SLOW_HZ));
    double sine =
        DoubleStream.of(0.8, 0.9, 1, 1.1, 1.25)
                .map(factor -> new SineFit(recent, factor / breathS, 1, k -> true).amplitude())
                .max()
                .orElseThrow()
            / Math.sqrt(2);
    return sine > Math.max(MIN_SHALLOW_SHARE * usual, Math.sqrt(MOVING_NOISE * noisePower))
        && sine > Math.sqrt(SHALLOW_PURITY) * Series.deviation(Series.detrended(recent));
  }

  /** Takes out most of a heartbeat. */
  private static double[] smooth(double[] slow) {
    double[] smooth = new double[slow.length - 2];
    Arrays.setAll(smooth, k -> (slow[k] + 2 * slow[k + 1] + slow[k + 2]) / 4);
    return smooth;
  }

  private static double level(double[] smooth, int agoS) {
    int length = (int) (SPAN_S * Periodogram.SLOW_HZ) - 1;
    int from = Math.max(0, smooth.length - length - (int) (agoS * Periodogram.SLOW_HZ));
    return Series.deviation(Arrays.copyOfRange(smooth, from, from + length));
  }

  /** Of a slow sample, from the median second difference, which breathing hardly has. */
  private static double whiteNoisePower(double[] raw) {
    double[] recent = Series.tail(raw, NOISE_SAMPLES);
    double[] sizes = new double[(recent.length - 1) / 2];
    Arrays.setAll(sizes, k -> Math.abs(recent[2 * k] - 2 * recent[2 * k + 1] + recent[2 * k + 2]));
    double deviation = 1.4826 * Series.quantile(sizes, 0.5);
    return deviation * deviation / 6 / Periodogram.DECIMATION;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(levels, out);
    out.writeDouble(levelBefore);
    out.writeDouble(noisePower);
    out.writeDouble(level);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    remember(Series.read(in));
    levelBefore = in.readDouble();
    noisePower = in.readDouble();
    level = in.readDouble();
  }
}

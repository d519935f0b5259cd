package io.wisense.signal.rate;

import io.wisense.signal.Gaps;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.breaths.BreathCount;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.RhythmTest;
import io.wisense.signal.stillness.ChestGauge;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/**
 * Decides whether a waveform shows breathing now, and at what rate. A spectral line proves it in
 * the weakest signals. A clear reflection that moves to and fro proves it however irregular it is,
 * and then the breaths are counted.
 */
final class BreathingFinder implements Stateful {
  /** Breathing is counted on, with less proof, for this long after it was last proven. */
  private static final int FOLLOWED_S = 75;

  /**
   * Meanwhile its last 10 s must exceed the noise by this factor, and this share of its usual
   * depth.
   */
  private static final double MIN_OVER_NOISE = 1.7;

  private static final double MIN_DEPTH_SHARE = 0.15;

  /** Drift reaches this too at times, so below it half the usual depth is needed. */
  private static final double SURELY_OVER_NOISE = 3.5;

  /** A second without such movement uses up this many of the seconds of following. */
  private static final int UNFOLLOWED_COST = 5;

  private static final int RECENT_S = 10;

  /** A single breath swings by about three times the usual level; this keeps a tenth of one. */
  private static final double MIN_SWING_SHARE = 0.3;

  /**
   * Patients' counts were within 2 bpm in 96% of seconds up to this spread, and in half at 0.45.
   */
  private static final double EVEN_SPREAD = 0.2;

  private static final double MAX_SPREAD = 0.45;

  /** A metronome has a spread of 0.03 to 0.06 in a weak signal, and most patients more. */
  private static final double STEADY_SPREAD = 0.08;

  private static final int STEADY_S = 40;

  /** A burst of drift has reached five times the noise. */
  private static final double ABOVE_DRIFT = 8;

  private static final int MIN_EVEN_BREATHS = 3;
  private static final double BREATH_MEMORY_S = 10;
  private static final double TYPICAL_BREATH_S = 4;

  /** A rate, and the seconds that it rests on. */
  record Finding(double rateBpm, double confidence, int windowS) {}

  private final boolean focusesAcf;
  private final boolean countsBreaths;
  private final LineFollower lines;
  private final RateConfidence confidence = new RateConfidence();
  private int followForS;

  /** How long this person's breaths last; 0 if that is not known. */
  private double breathS;

  private boolean hinted;

  /** Rises while breaths are even and have a line, and falls while they are not. */
  private int steadyS;

  BreathingFinder(RateParts parts) {
    focusesAcf = parts.focusedAcf();
    countsBreaths = parts.breathCount();
    lines = new LineFollower(parts.rhythmTest());
  }

  /** How long this person's breaths last, or else most people's. */
  double breathS() {
    return breathS > 0 ? breathS : TYPICAL_BREATH_S;
  }

  /** True if the last waveform had too little for a rate, and too much for an empty room. */
  boolean isHinted() {
    return hinted;
  }

  /** Takes over a rhythm from a saved stage. */
  void restore(double knownHz, long knownAtS) {
    lines.restore(knownHz, knownAtS);
  }

  /** The window starts again. */
  void forgetRhythm() {
    lines.forget();
  }

  /** Whoever breathes next may be somebody else. */
  void forgetPerson() {
    followForS = 0;
    breathS = 0;
    steadyS = 0;
  }

  /** Passes a second in which the chest is still, so that no rate can be current. */
  void rest() {
    followForS = Math.max(0, followForS - UNFOLLOWED_COST);
    hinted = false;
  }

  Optional<Finding> find(Waveform waveform, double[] slow, long endS, ChestGauge gauge) {
    var evidence = BreathingEvidence.of(waveform.sighting(), slow);
    boolean followed = isFollowed(evidence) && stillMoves(slow, waveform.gaps(), gauge);
    Optional<Rhythm> line = lines.next(waveform, slow, endS, evidence, expectedHz());
    hinted = lines.hasCandidate() || evidence.isHint();
    Optional<BreathCount> count =
        countsBreaths && (followed || evidence.isWorthCounting())
            ? count(waveform, evidence, gauge)
            : Optional.empty();
    if (isProven(evidence, line, count) || (followed && waveform.sighting().sleeper())) {
      followForS = FOLLOWED_S;
    } else {
      followForS = Math.max(0, followForS - (followed || line.isPresent() ? 1 : UNFOLLOWED_COST));
    }
    Optional<Finding> found =
        line.flatMap(rhythm -> byLine(rhythm, count, waveform, slow))
            .or(() -> count.filter(counted -> !mayBeDrift(gauge)).map(this::byCount));
    if (found.isPresent()) {
      noteSteadiness(line, count, gauge);
    }
    breathS = followForS > 0 || found.isPresent() ? breathS : 0;
    return found;
  }

  /**
   * A steady breather's line ends when their breathing does. If they were weak too, what could
   * still be counted then is as likely a burst of drift.
   */
  private boolean mayBeDrift(ChestGauge gauge) {
    return steadyS > STEADY_S / 2 && gauge.usualLevel() < ABOVE_DRIFT * gauge.noiseLevel();
  }

  private void noteSteadiness(
      Optional<Rhythm> line, Optional<BreathCount> count, ChestGauge gauge) {
    boolean steady =
        line.isPresent() && count.filter(counted -> counted.spread() <= STEADY_SPREAD).isPresent();
    // As breathing fades into the noise its count turns uneven, which says nothing of the person.
    if (steady || gauge.level() > SURELY_OVER_NOISE * gauge.noiseLevel()) {
      steadyS = Math.max(0, Math.min(STEADY_S, steadyS + (steady ? 1 : -1)));
    }
  }

  private double expectedHz() {
    return followForS > 0 ? 1 / breathS() : 0;
  }

  private boolean isFollowed(BreathingEvidence evidence) {
    return followForS > 0 && evidence.allowsKnownBreathing();
  }

  private static boolean isProven(
      BreathingEvidence evidence, Optional<Rhythm> line, Optional<BreathCount> count) {
    return evidence.isProof()
        || (evidence.isLikely() && count.filter(BreathingFinder::isEven).isPresent())
        || line.filter(found -> found.evidence() >= RhythmTest.NEW).isPresent();
  }

  private boolean stillMoves(double[] slow, Gaps gaps, ChestGauge gauge) {
    int seconds =
        gaps.undisturbedS() < ChestGauge.SPAN_S
            ? RECENT_S
            : Math.min(RECENT_S, gaps.undisturbedS());
    double[] recent =
        Series.slidingAverage(Series.tail(slow, (int) (seconds * Periodogram.SLOW_HZ)), 1);
    // The mean over one breath holds none of the breathing, and most of the drift.
    Series.addScaled(
        recent,
        Series.slidingAverage(recent, (int) Math.ceil(breathS() * Periodogram.SLOW_HZ / 2)),
        -1);
    double level = Series.deviation(recent);
    double noise = gauge.noiseLevel();
    double usual = gauge.lastKnownLevel();
    return level > Math.max(MIN_OVER_NOISE * noise, MIN_DEPTH_SHARE * usual)
        && level > Math.min(SURELY_OVER_NOISE * noise, usual / 2);
  }

  private Optional<BreathCount> count(
      Waveform waveform, BreathingEvidence evidence, ChestGauge gauge) {
    double minSwing = Math.max(gauge.noiseLevel(), MIN_SWING_SHARE * gauge.usualLevel());
    return BreathCount.of(waveform.raw(), minSwing, breathS)
        .filter(count -> evidence.isChestAlone() ? count.spread() <= MAX_SPREAD : isEven(count));
  }

  private static boolean isEven(BreathCount count) {
    return count.spread() <= EVEN_SPREAD && count.breaths() >= MIN_EVEN_BREATHS;
  }

  private Optional<Finding> byLine(
      Rhythm line, Optional<BreathCount> count, Waveform waveform, double[] slow) {
    breathS = 1 / line.frequencyHz();
    int windowS = (int) Math.round(line.windowS());
    // A broad line gives the commonest rate and a count the mean. Half way is nearer than either.
    Optional<BreathCount> second =
        count.filter(
            counted ->
                windowS >= Band.MAIN_S
                    && line.evidence() < RhythmTest.CLEAR
                    && !counted.spansAChange());
    return acfRateBpm(line, waveform, windowS)
        .map(
            rateBpm ->
                new Finding(
                    second.map(counted -> (rateBpm + counted.rateBpm()) / 2).orElse(rateBpm),
                    lines.chanceOfBeingReal() * confidence.ofLine(line, rateBpm, slow, count),
                    windowS));
  }

  private Optional<Double> acfRateBpm(Rhythm line, Waveform waveform, int windowS) {
    if (focusesAcf) {
      return Optional.of(FocusedAcf.rateBpm(line.spectrum(), line.frequencyHz()));
    }
    return AcfRate.estimate(
            Series.tail(waveform.filtered(), windowS * Sampling.RATE_HZ), Sampling.RATE_HZ)
        .map(AcfRate.Peak::rateBpm);
  }

  private Finding byCount(BreathCount count) {
    if (count.spread() <= EVEN_SPREAD) {
      breathS += (60 / count.rateBpm() - breathS) / (breathS > 0 ? BREATH_MEMORY_S : 1);
    }
    return new Finding(
        count.rateBpm(), RateConfidence.ofCount(count), (int) Math.ceil(count.seconds()));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(followForS);
    out.writeDouble(breathS);
    out.writeInt(steadyS);
    lines.writeTo(out);
    confidence.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    followForS = in.readInt();
    breathS = in.readDouble();
    steadyS = in.readInt();
    lines.readFrom(in);
    confidence.readFrom(in);
  }
}

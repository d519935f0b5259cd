package io.wisense.signal.rate;

import static io.wisense.signal.RateEvidence.RATES;
import static java.util.Objects.requireNonNullElseGet;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.RateEvidence;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.LineOdds;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.RateBelief;
import io.wisense.signal.rhythm.StepSpectra;
import io.wisense.signal.stillness.ChestGauge;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/**
 * Says whether there is breathing now, and at what rate. Two kinds of evidence feed one {@link
 * RateBelief}: a spectral line, which shows in the weakest signals, and breaths that are counted in
 * a clear reflection, which need no rhythm.
 */
final class BreathingFinder implements Stateful {
  private static final double TYPICAL_BREATH_S = 4;
  private static final double BREATH_MEMORY_S = 10;

  /** What a second adds to every rate while far more moves than in any empty room. */
  private static final double LIVELY_LOG_ODDS = 0.25;

  /**
   * Empty rooms seldom reach this chance of breathing with a second that hardly speaks against it.
   */
  private static final double HINT_CHANCE = 0.3;

  private static final double HINT_LOG_ODDS = -0.05;

  /** The autocorrelation refines a believed rate by this much at most. */
  private static final double MAX_REFINEMENT_BPM = 1;

  /** Half a minute judges no rate under 5 bpm, so slower breathing is believed at up to this. */
  private static final double SLOWEST_BELIEF_BPM = 6;

  /**
   * The error that the belief does not know of: a least one, a share of the breaths' spread, and a
   * share of how far count and line differ. These calibrate the confidence on real breathing.
   */
  private static final double MIN_DEVIATION_BPM = 0.2;

  private static final double DEVIATION_PER_SPREAD = 0.2;
  private static final double DEVIATION_PER_DIFFERENCE = 0.4;
  private static final double DEVIATION_PER_STRAY = 0.9;

  /** The last breaths, which show a change of rate first. */
  private static final int LATE_BREATHS = 3;

  private static final int MIN_LATE_S = 10;

  /** A rate, and the chance that it is within 1 bpm. */
  record Finding(double rateBpm, double confidence) {}

  private final RateParts parts;
  private final RateBelief belief = new RateBelief();

  /** How long this person's breaths last; 0 if that is not known. */
  private double breathS;

  private boolean hinted;

  BreathingFinder(RateParts parts) {
    this.parts = parts;
  }

  static double orTypical(double breathS) {
    return breathS > 0 ? breathS : TYPICAL_BREATH_S;
  }

  /** How long this person's breaths last, or else most people's. */
  double breathS() {
    return orTypical(breathS);
  }

  boolean isProven() {
    return belief.isProven();
  }

  boolean isSteady() {
    return belief.isSteady();
  }

  /** True if the last waveform had too little for a rate, and too much for an empty room. */
  boolean isHinted() {
    return hinted;
  }

  /** Takes over a rate from a saved stage; 0 for none. */
  void restore(double knownHz) {
    if (knownHz > 0) {
      belief.assume(60 * knownHz);
      breathS = 1 / knownHz;
    }
  }

  /** What was seen before says nothing of the chest now, but the rate is likely the same. */
  void doubt() {
    belief.doubt();
  }

  /** Whoever breathes next may be somebody else. */
  void forgetPerson() {
    belief.forget();
    breathS = 0;
  }

  /** Passes a second in which the chest is still, so that no rate can be current. */
  void rest() {
    belief.doubt();
    hinted = false;
  }

  Optional<Finding> find(Waveform waveform, double[] slow, ChestGauge gauge) {
    ChestSighting sighting = waveform.sighting();
    RateEvidence lines =
        requireNonNullElseGet(
            sighting.lines(),
            () -> LineOdds.of(new StepSpectra(new double[][] {waveform.raw()}, 0)));
    double chest = CountedBreaths.chestLogOdds(sighting, slow);
    Optional<CountedBreaths> counted =
        parts.breathCount()
            ? CountedBreaths.of(waveform, slow, chest, gauge, breathS)
            : Optional.empty();
    weigh(lines, counted, sighting);
    boolean likely = belief.chanceOfBreathing() > HINT_CHANCE;
    hinted =
        chest > CountedBreaths.LIKELY_CHEST
            || (likely && lines.logOddsAt(belief.rateBpm()) > HINT_LOG_ODDS);
    boolean byCount = belief.isBreathing() && counted.filter(CountedBreaths::alone).isPresent();
    if (parts.rhythmTest() && !belief.isSure() && !byCount) {
      breathS = likely ? breathS : 0;
      return Optional.empty();
    }
    double lineBpm = refined(belief.rateBpm(), waveform, slow);
    double deviationBpm = Math.hypot(MIN_DEVIATION_BPM, strayedBpm(lineBpm, slow));
    Finding found =
        counted
            .map(each -> blend(lineBpm, deviationBpm, lines, each, waveform.gaps()))
            .orElseGet(() -> new Finding(lineBpm, belief.chanceWithinOneBpm(deviationBpm)));
    breathS += (60 / found.rateBpm() - breathS) / (breathS > 0 ? BREATH_MEMORY_S : 1);
    return Optional.of(found);
  }

  private void weigh(RateEvidence lines, Optional<CountedBreaths> counted, ChestSighting sighting) {
    double[] logOdds = lines.logOdds().clone();
    for (int rate = 0; rate < RATES; rate++) {
      logOdds[rate] += sighting.isLively() && !sighting.vibrating() ? LIVELY_LOG_ODDS : 0;
      logOdds[rate] += counted.isPresent() ? counted.get().logOdds(rate) : 0;
    }
    // Among fidgeting, what is counted at another rate is not this person's breathing.
    boolean moves =
        counted
            .filter(CountedBreaths::isLikely)
            .filter(each -> sighting.isCalm() || each.agrees(belief.rateBpm()))
            .isPresent();
    belief.next(new RateEvidence(logOdds, lines.recentSnr()), moves);
  }

  private Finding blend(
      double lineBpm,
      double lineDeviationBpm,
      RateEvidence lines,
      CountedBreaths counted,
      Gaps gaps) {
    double differenceBpm = counted.count().rateBpm() - lineBpm;
    double share = counted.shareBeside(lineBpm, lines.logOddsAt(lineBpm), gaps);
    double rateBpm = lineBpm + share * differenceBpm;
    double doubtBpm =
        Math.hypot(
            DEVIATION_PER_SPREAD * counted.count().spread() * rateBpm,
            DEVIATION_PER_DIFFERENCE * differenceBpm);
    double deviationBpm = Math.hypot(lineDeviationBpm, counted.trust() * doubtBpm);
    return new Finding(rateBpm, belief.chanceWithinOneBpm(deviationBpm));
  }

  /**
   * How far the last breaths are from the window's rate, where the signal is plain enough to say.
   */
  private double strayedBpm(double lineBpm, double[] slow) {
    if (!belief.isSteady()) {
      return 0;
    }
    int lateS = Math.max(MIN_LATE_S, (int) (LATE_BREATHS * 60 / lineBpm));
    double lateBpm = FocusedAcf.rateBpm(Periodogram.of(slow, lateS), lineBpm / 60);
    return DEVIATION_PER_STRAY * (lateBpm - lineBpm);
  }

  private double refined(double believedBpm, Waveform waveform, double[] slow) {
    if (!parts.focusedAcf()) {
      return AcfRate.estimate(
              Series.tail(waveform.filtered(), Band.MAIN_S * Sampling.RATE_HZ), Sampling.RATE_HZ)
          .map(AcfRate.Peak::rateBpm)
          .orElse(believedBpm);
    }
    double acfBpm = FocusedAcf.rateBpm(Periodogram.of(slow, Band.MAIN_S), believedBpm / 60);
    boolean slower = believedBpm < SLOWEST_BELIEF_BPM && acfBpm < believedBpm;
    return slower || Math.abs(acfBpm - believedBpm) <= MAX_REFINEMENT_BPM ? acfBpm : believedBpm;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(breathS);
    belief.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    breathS = in.readDouble();
    belief.readFrom(in);
  }
}

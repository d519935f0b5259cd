package io.wisense.signal.rate;

import io.wisense.signal.Gaps;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.RhythmTest;
import io.wisense.signal.rhythm.SineFit;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Runs the test of rhythm second after second. How much it asks of a line depends on what else is
 * known: most where nothing but the line speaks for a person, least where somebody is surely there.
 */
final class LineFollower implements Stateful {
  /** A rhythm counts as known for this long after it was last found. */
  private static final int KNOWN_S = 8;

  /** Real empty rooms have shown a line that passed the test for up to 12 s, and only just. */
  private static final double LONE_EVIDENCE = 31;

  private static final int LONE_PERSISTENCE_S = 16;

  /** In lively real recordings the true rate had 7 to 25, and no false one more than 9. */
  private static final double LIVELY_NEW_EVIDENCE = 15;

  private static final double LIVELY_KNOWN_EVIDENCE = 7;

  /**
   * The best evidence at which a lone line is as likely false as real, and how fast that changes.
   */
  private static final double EVEN_EVIDENCE = 18;

  private static final double EVIDENCE_SCALE = 7;

  /** What it is worth that somebody is surely there, and that a chest is proven. */
  private static final double LIVELY_BONUS = 15;

  private static final double PROOF_BONUS = 40;

  /** Thinning leaves at most 0.4 of what folds into the band. */
  private static final double MAX_ALIAS = 2;

  private final boolean testsRhythm;
  private double knownHz;
  private long knownAtS;
  private int passedS;
  private boolean passes;

  /** The best evidence that the known rhythm has had. */
  private double bestEvidence;

  LineFollower(boolean testsRhythm) {
    this.testsRhythm = testsRhythm;
  }

  /** True if a line passed in the last second, believed or not. */
  boolean hasCandidate() {
    return passes;
  }

  /** The chance that the last proven line is breathing. One that barely passed is never certain. */
  double chanceOfBeingReal() {
    return 1 / (1 + Math.exp((EVEN_EVIDENCE - bestEvidence) / EVIDENCE_SCALE));
  }

  void restore(double savedHz, long savedAtS) {
    knownHz = savedHz;
    knownAtS = savedAtS;
  }

  /** The window starts again. */
  void forget() {
    knownHz = 0;
    passedS = 0;
  }

  /**
   * The waveform's rhythm, if it is proven.
   *
   * @param expectedHz the rate of somebody who was breathing a moment ago, or 0
   */
  Optional<Rhythm> next(
      Waveform waveform, double[] slow, long endS, BreathingEvidence evidence, double expectedHz) {
    Gaps gaps = waveform.gaps();
    double recentHz = endS - knownAtS <= KNOWN_S ? knownHz : 0;
    boolean goesOn = recentHz > 0 || expectedHz > 0;
    RhythmTest test =
        evidence.sighting().isLively()
            ? new RhythmTest(
                slow,
                gaps,
                recentHz > 0 ? recentHz : expectedHz,
                evidence.isLikely() ? LIVELY_NEW_EVIDENCE : RhythmTest.NEW,
                LIVELY_KNOWN_EVIDENCE)
            : new RhythmTest(slow, gaps, recentHz);
    Optional<Rhythm> passed =
        testsRhythm
            ? test.find().filter(line -> !isAlias(line, waveform.raw(), evidence))
            : test.best(Band.MAIN_S);
    passes = passed.isPresent();
    passedS = Math.max(0, Math.min(LONE_PERSISTENCE_S, passedS + (passes ? 1 : -1)));
    boolean supported = !testsRhythm || goesOn || bonus(evidence) > 0;
    Optional<Rhythm> proven =
        passed.filter(
            line -> supported || passedS == LONE_PERSISTENCE_S || line.evidence() >= LONE_EVIDENCE);
    if (proven.isPresent()) {
      bestEvidence = Math.max(goesOn ? bestEvidence : 0, proven.get().evidence() + bonus(evidence));
      restore(proven.get().frequencyHz(), endS);
    }
    return proven;
  }

  /**
   * A pump that beats twice a second folds into the band when the waveform is thinned to slow
   * samples. In the waveform itself it is several times larger at its own frequency.
   */
  private static boolean isAlias(Rhythm line, double[] raw, BreathingEvidence evidence) {
    if (evidence.isProof()) {
      return false;
    }
    double[] recent = Series.tail(raw, (int) (line.windowS() * Sampling.RATE_HZ));
    // A fit takes its series for one of slow samples.
    return DoubleStream.of(
            Periodogram.SLOW_HZ - line.frequencyHz(), Periodogram.SLOW_HZ + line.frequencyHz())
        .anyMatch(
            hz ->
                new SineFit(recent, hz / Periodogram.DECIMATION, 1, k -> true).amplitude()
                    > MAX_ALIAS * line.amplitude());
  }

  private static double bonus(BreathingEvidence evidence) {
    if (evidence.isProof()) {
      return PROOF_BONUS;
    }
    return evidence.sighting().isLively() ? LIVELY_BONUS : 0;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(knownHz);
    out.writeLong(knownAtS);
    out.writeInt(passedS);
    out.writeDouble(bestEvidence);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    restore(in.readDouble(), in.readLong());
    passedS = in.readInt();
    bestEvidence = in.readDouble();
  }
}

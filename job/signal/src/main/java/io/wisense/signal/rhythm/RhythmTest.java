package io.wisense.signal.rhythm;

import io.wisense.Internal;
import io.wisense.signal.Gaps;
import java.util.Optional;

/**
 * Looks for a current rhythm in a waveform. A high SSNR is no evidence, since a search finds one in
 * pure noise; a line must stand far above the spectrum beside it.
 *
 * @deprecated it judges one window alone, and the default profile no longer uses it
 */
@Deprecated
public final class RhythmTest {
  /** The evidence that a new rhythm needs. The search's freedom to fit noise is priced in. */
  public static final double NEW = 23;

  /** The evidence that the rhythm of a moment ago needs to go on. */
  private static final double KNOWN = 12;

  /** From here on another window has nothing to add. */
  public static final double CLEAR = 45;

  /** A line at a half or a third of the rate, with this evidence, is the real one. */
  private static final double FUNDAMENTAL = 7;

  private final double[] slow;
  private final Gaps gaps;
  private final double knownHz;
  private final double newEvidence;
  private final double knownEvidence;

  /**
   * A test of a slow series.
   *
   * @param knownHz the rhythm of a moment ago, or 0
   */
  public RhythmTest(double[] slow, Gaps gaps, double knownHz) {
    this(slow, gaps, knownHz, NEW, KNOWN);
  }

  /** A test that asks this evidence of a new rhythm, and this of the known one. */
  @Internal
  public RhythmTest(
      double[] slow, Gaps gaps, double knownHz, double newEvidence, double knownEvidence) {
    this.newEvidence = newEvidence;
    this.knownEvidence = knownEvidence;
    this.slow = slow;
    this.gaps = gaps;
    this.knownHz = knownHz;
  }

  /** The rhythm in the window that suits it: 30 s, or less after a change, or more if weak. */
  public Optional<Rhythm> find() {
    Optional<Rhythm> main = proven(Band.MAIN_S);
    if (main.filter(rhythm -> rhythm.evidence() >= CLEAR).isPresent()) {
      return main;
    }
    if (slow.length > Band.SHORT_S * Periodogram.SLOW_HZ) {
      Optional<Rhythm> recent = proven(Band.SHORT_S).filter(rhythm -> supersedes(rhythm, main));
      if (recent.isPresent()) {
        return recent;
      }
    }
    if (slow.length <= Band.MAIN_S * Periodogram.SLOW_HZ) {
      return main;
    }
    return proven(Band.LONG_S)
        .filter(rhythm -> main.isEmpty() || main.get().isNear(rhythm.frequencyHz()))
        .or(() -> main);
  }

  private static boolean supersedes(Rhythm recent, Optional<Rhythm> main) {
    return recent.evidence() >= NEW
        && main.filter(old -> recent.isNear(old.frequencyHz()) || recent.power() < old.power() / 4)
            .isEmpty();
  }

  /** The rhythm in the last {@code seconds}, if it has the evidence and still goes on. */
  public Optional<Rhythm> proven(int seconds) {
    return best(seconds)
        .filter(rhythm -> rhythm.evidence() >= needed(rhythm))
        .filter(rhythm -> RhythmRecency.isCurrent(rhythm, slow, gaps));
  }

  /** The likeliest line in the last {@code seconds}, however weak. */
  public Optional<Rhythm> best(int seconds) {
    Periodogram spectrum = Periodogram.of(slow, seconds);
    double[] whitened = Background.rough(spectrum).whiten(spectrum);
    int peak = Band.highestPeak(spectrum, whitened, 0, Integer.MAX_VALUE);
    if (peak < 0) {
      return Optional.empty();
    }
    Rhythm line = Rhythm.at(spectrum, peak);
    if (Band.slowerWave(spectrum, bin -> spectrum.power()[bin], peak) >= 0) {
      return Optional.empty();
    }
    for (int harmonic = 3; harmonic >= 2; harmonic--) {
      int below = Band.peakNear(spectrum, whitened, line.frequencyHz() / harmonic);
      if (below >= 0 && spectrum.power()[below] > line.power() / 2) {
        Rhythm fundamental = Rhythm.at(spectrum, below);
        if (fundamental.evidence() >= FUNDAMENTAL) {
          return Optional.of(fundamental);
        }
      }
    }
    return Optional.of(line);
  }

  private double needed(Rhythm rhythm) {
    return knownHz > 0 && rhythm.isNear(knownHz) ? knownEvidence : newEvidence;
  }
}

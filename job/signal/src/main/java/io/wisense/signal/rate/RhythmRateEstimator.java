package io.wisense.signal.rate;

import io.wisense.Internal;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.RhythmTest;
import io.wisense.signal.stillness.StillnessDetector;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/** The default profile's rate, which is given only for a proven rhythm of a chest that moves. */
@Internal
public final class RhythmRateEstimator implements RateEstimator {

  /** A rhythm counts as known for this long after it was last found. */
  private static final int KNOWN_S = 8;

  /** Without a rhythm, the waveform is drawn at a fraction of the size of breathing. */
  private static final double NOISE_SIGMAS = 6;

  private final boolean testsRhythm;
  private final boolean focusesAcf;
  private final StillnessDetector chest = new StillnessDetector();
  private final RateConfidence confidence = new RateConfidence();
  private final DisplayWaveform display = new DisplayWaveform();
  private double knownHz;
  private long knownAtS;

  /** An ablation may do without the test of rhythm, or use the paper's autocorrelation. */
  public RhythmRateEstimator(boolean testsRhythm, boolean focusesAcf) {
    this.testsRhythm = testsRhythm;
    this.focusesAcf = focusesAcf;
  }

  @Override
  public void estimate(Second<Waveform> second, Respiration result) {
    Waveform waveform = second.value();
    if (waveform != null) {
      estimateIfRhythmic(waveform, second.stamp().endS(), result);
    } else if (second.verdict() != State.POOR_SIGNAL) {
      chest.forget();
    }
    if (second.verdict() == State.WARMING_UP) {
      knownHz = 0;
    }
  }

  private void estimateIfRhythmic(Waveform waveform, long endS, Respiration result) {
    double[] slow = Periodogram.slow(waveform.raw());
    var test = new RhythmTest(slow, waveform.gaps(), endS - knownAtS <= KNOWN_S ? knownHz : 0);
    Optional<Rhythm> found = testsRhythm ? test.find() : test.best(Band.MAIN_S);
    chest.observe(waveform, slow, found).ifPresent(result::setChestStillS);
    Optional<Rhythm> rhythm = found.filter(line -> !chest.isStill());
    int windowS = rhythm.map(line -> (int) Math.round(line.windowS())).orElse(waveform.seconds());
    ResultFields.setWindow(result, waveform, windowS, Band.SSNR);
    double amplitude =
        rhythm
            .map(Rhythm::amplitude)
            .orElseGet(() -> NOISE_SIGMAS * Series.deviation(Series.detrended(slow)));
    result.setWaveform(display.next(waveform.filtered(), chest.amplitude().orElse(amplitude)));
    if (rhythm.isPresent()) {
      knownHz = rhythm.get().frequencyHz();
      knownAtS = endS;
      rateBpm(rhythm.get(), waveform, windowS)
          .ifPresent(
              rateBpm ->
                  ResultFields.setRate(
                      result, rateBpm, confidence.next(rhythm.get(), rateBpm, slow)));
    } else if (waveform.seconds() < Band.MAIN_S && !chest.isStill()) {
      // Slow breathing cannot be ruled out yet.
      result.setState(State.WARMING_UP);
    }
  }

  private Optional<Double> rateBpm(Rhythm rhythm, Waveform waveform, int windowS) {
    if (focusesAcf) {
      return Optional.of(FocusedAcf.rateBpm(rhythm.spectrum(), rhythm.frequencyHz()));
    }
    return AcfRate.estimate(
            Series.tail(waveform.filtered(), windowS * Sampling.RATE_HZ), Sampling.RATE_HZ)
        .map(AcfRate.Peak::rateBpm);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(knownHz);
    out.writeLong(knownAtS);
    chest.writeTo(out);
    confidence.writeTo(out);
    display.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    knownHz = in.readDouble();
    knownAtS = in.readLong();
    chest.readFrom(in);
    confidence.readFrom(in);
    display.readFrom(in);
  }
}

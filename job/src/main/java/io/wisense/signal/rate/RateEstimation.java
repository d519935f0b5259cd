package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stage;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.math.Ssnr;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.Rhythm;
import io.wisense.signal.rhythm.RhythmTest;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns every second, with or without a waveform, into its result. */
public final class RateEstimation implements Stage<Waveform, Respiration>, Stateful {
  private static final double MIN_SSNR = 1e-6;

  /** A rhythm counts as known for this long after it was last found. */
  private static final int KNOWN_S = 8;

  /** Without a rhythm, the waveform is drawn at a fraction of the size of breathing. */
  private static final double NOISE_SIGMAS = 6;

  private final Method method;
  private final ChestWatch chest = new ChestWatch();
  private final Confidence confidence = new Confidence();
  private final Trace trace = new Trace();
  private double knownHz;
  private long knownAtS;

  /** The rate estimation of one device. */
  public RateEstimation(Method method) {
    this.method = method;
  }

  @Override
  public Second<Respiration> apply(Second<Waveform> second) {
    Stamp stamp = second.stamp();
    if (second.isEnd()) {
      return Second.end(stamp);
    }
    Respiration result =
        blank(stamp, Objects.requireNonNullElse(second.verdict(), State.NO_RHYTHM));
    Waveform waveform = second.value();
    if (waveform != null && method.isPaper()) {
      estimateAsPublished(waveform, result);
    } else if (waveform != null) {
      estimateIfRhythmic(waveform, stamp.endS(), result);
    } else if (second.verdict() != State.POOR_SIGNAL) {
      chest.forget();
    }
    if (second.verdict() == State.WARMING_UP) {
      knownHz = 0;
    }
    return Second.of(stamp, result);
  }

  private static Respiration blank(Stamp stamp, State state) {
    var result = new Respiration();
    result.setDevice(stamp.device());
    result.setTime(stamp.time());
    if (stamp.replay()) {
      result.setOffsetS((double) stamp.endS());
    }
    result.setState(state);
    result.setPackets(stamp.packets());
    result.setWaveform(List.of());
    result.setReceivedAt(Instant.ofEpochMilli(stamp.receivedAtMs()));
    return result;
  }

  private void estimateAsPublished(Waveform waveform, Respiration result) {
    describe(waveform, waveform.seconds(), Ssnr.PAPER, result);
    result.setWaveform(
        trace.next(waveform.filtered(), Math.sqrt(2) * Series.deviation(waveform.filtered())));
    AcfRate.estimate(waveform.filtered(), Sampling.RATE_HZ)
        .ifPresent(peak -> report(peak.rateBpm(), peak.height(), result));
  }

  private void estimateIfRhythmic(Waveform waveform, long endS, Respiration result) {
    double[] slow = Periodogram.slow(waveform.raw());
    var test = new RhythmTest(slow, waveform.gaps(), endS - knownAtS <= KNOWN_S ? knownHz : 0);
    Optional<Rhythm> found = method.has(Part.RHYTHM_TEST) ? test.find() : test.best(Band.MAIN_S);
    chest.observe(waveform, slow, found).ifPresent(result::setChestStillS);
    Optional<Rhythm> rhythm = found.filter(line -> !chest.isStill());
    int windowS = rhythm.map(line -> (int) Math.round(line.windowS())).orElse(waveform.seconds());
    describe(waveform, windowS, Band.SSNR, result);
    double amplitude =
        rhythm
            .map(Rhythm::amplitude)
            .orElseGet(() -> NOISE_SIGMAS * Series.deviation(Series.detrended(slow)));
    result.setWaveform(trace.next(waveform.filtered(), chest.amplitude().orElse(amplitude)));
    if (rhythm.isPresent()) {
      knownHz = rhythm.get().frequencyHz();
      knownAtS = endS;
      rateBpm(rhythm.get(), waveform, windowS)
          .ifPresent(
              rateBpm -> report(rateBpm, confidence.next(rhythm.get(), rateBpm, slow), result));
    } else if (waveform.seconds() < Band.MAIN_S && !chest.isStill()) {
      // Slow breathing cannot be ruled out yet.
      result.setState(State.WARMING_UP);
    }
  }

  private Optional<Double> rateBpm(Rhythm rhythm, Waveform waveform, int windowS) {
    if (method.has(Part.FOCUSED_ACF)) {
      return Optional.of(FocusedAcf.rateBpm(rhythm.spectrum(), rhythm.frequencyHz()));
    }
    return AcfRate.estimate(
            Series.tail(waveform.filtered(), windowS * Sampling.RATE_HZ), Sampling.RATE_HZ)
        .map(AcfRate.Peak::rateBpm);
  }

  private static void describe(Waveform waveform, int windowS, Ssnr band, Respiration result) {
    double ssnr = band.of(Series.tail(waveform.raw(), windowS * Sampling.RATE_HZ));
    result.setWindowS(windowS);
    result.setSsnrDb(10 * Math.log10(Math.max(MIN_SSNR, ssnr)));
  }

  private static void report(double rateBpm, double confidence, Respiration result) {
    result.setState(State.BREATHING);
    result.setRateBpm(rateBpm);
    result.setConfidence(confidence);
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(knownHz);
    out.writeLong(knownAtS);
    chest.writeTo(out);
    confidence.writeTo(out);
    trace.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    knownHz = in.readDouble();
    knownAtS = in.readLong();
    chest.readFrom(in);
    confidence.readFrom(in);
    trace.readFrom(in);
  }
}

package io.wisense.benchmarks;

import io.wisense.bench.Ward;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.Second;
import io.wisense.signal.cleaning.Cleaning;
import io.wisense.signal.cleaning.Samples;
import io.wisense.signal.combination.Combination;
import io.wisense.signal.combination.CombinedSignal;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.signal.gass.Gass;
import io.wisense.signal.gass.RatioStreams;
import io.wisense.signal.motion.MotionRejection;
import io.wisense.signal.rate.RateEstimation;
import io.wisense.signal.waveform.Projection;
import io.wisense.signal.waveform.Waveform;
import io.wisense.signal.windowing.Window;
import io.wisense.signal.windowing.Windowing;
import java.time.Instant;
import java.util.function.Supplier;

/** One room's stages, run one at a time. Each output stays in a field, so none is optimised out. */
final class SteppedChain {
  private final Supplier<CsiBatch> batches;
  private final Framing framing = new Framing();
  private final Cleaning cleaning;
  private final MotionRejection motion;
  private final Windowing windowing;
  private final Gass gass;
  private final Combination combination;
  private final Projection projection;
  private final RateEstimation rate;

  private CsiBatch batch;
  private Second<Frame> frame;
  private Second<Samples> samples;
  private Second<Samples> still;
  private Second<Window> window;
  private Second<RatioStreams> ratios;
  private Second<CombinedSignal> combined;
  private Second<Waveform> waveform;
  Second<Respiration> result;

  SteppedChain(int room, Profile profile) {
    batches = Ward.batches(room, Instant.EPOCH);
    cleaning = new Cleaning(profile);
    motion = new MotionRejection(profile);
    windowing = new Windowing(profile);
    gass = new Gass(profile);
    combination = new Combination(profile);
    projection = new Projection(profile);
    rate = new RateEstimation(profile);
  }

  void nextSecond() {
    batch = batches.get();
  }

  void run(StageBenchmark.Step step) throws UnusableBatchException {
    switch (step) {
      case FRAMING -> framing.accept(batch, closed -> frame = closed);
      case CLEANING -> samples = cleaning.apply(frame);
      case MOTION -> still = motion.apply(samples);
      case WINDOWING -> window = windowing.apply(still);
      case GASS -> ratios = gass.apply(window);
      case COMBINATION -> combined = combination.apply(ratios);
      case PROJECTION -> waveform = projection.apply(combined);
      case RATE -> result = rate.apply(waveform);
    }
  }
}

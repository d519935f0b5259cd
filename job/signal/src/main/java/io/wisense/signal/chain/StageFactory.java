package io.wisense.signal.chain;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.signal.Method;
import io.wisense.signal.Part;
import io.wisense.signal.cleaning.AnchorRatio;
import io.wisense.signal.cleaning.PacketCleaner;
import io.wisense.signal.cleaning.StaticRatio;
import io.wisense.signal.combination.AlignedSum;
import io.wisense.signal.combination.JointCombiner;
import io.wisense.signal.combination.StreamCombiner;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.signal.gass.FocusedSearch;
import io.wisense.signal.gass.PaperSearch;
import io.wisense.signal.gass.SubcarrierChoice;
import io.wisense.signal.gass.SubcarrierSearch;
import io.wisense.signal.motion.FastEnergy;
import io.wisense.signal.motion.MotionDetector;
import io.wisense.signal.motion.PhaseSwing;
import io.wisense.signal.rate.PaperRateEstimator;
import io.wisense.signal.rate.RateEstimator;
import io.wisense.signal.rate.RateParts;
import io.wisense.signal.rate.RhythmRateEstimator;
import io.wisense.signal.waveform.WaveformProjector;
import io.wisense.signal.windowing.SlidingWindow;

/**
 * Makes one device's stages. It alone knows which implementation a profile uses, and what stands in
 * for a part that an ablation has taken out.
 */
@Internal
public record StageFactory(Method method) {
  private static final int PAPER_WINDOW_S = 10;
  private static final int LONG_WINDOW_S = 60;

  /** Two disturbed seconds can touch three frames, and a weak one may follow. */
  private static final int MAX_GAP_S = 4;

  /** True if the method cleans as {@link BatchReducer} does, and so can go on from there. */
  public boolean takesReducedBatches() {
    return !method.isPaper() && method.has(Part.PACKET_WEIGHTS) && method.has(Part.RECEIVER_ERROR);
  }

  /** Refuses a batch that lacks what the method needs. */
  public void checkFits(CsiBatch batch) throws UnusableBatchException {
    if (batch.getReduction() != null && !takesReducedBatches()) {
      throw new UnusableBatchException(
          UnusableBatchException.Reason.NEEDS_RAW,
          "the batch is reduced, and this profile cleans raw packets in a way of its own."
              + " Use the default profile, or run the bridge without --reduce");
    }
  }

  public PacketCleaner cleaning() {
    return method.isPaper()
        ? new AnchorRatio()
        : new StaticRatio(method.has(Part.PACKET_WEIGHTS), method.has(Part.RECEIVER_ERROR));
  }

  public MotionDetector motionRejection() {
    return method.isPaper() ? new PhaseSwing() : new FastEnergy(method.has(Part.MOTION_REJECTION));
  }

  public SlidingWindow windowing() {
    if (method.isPaper()) {
      return new SlidingWindow(PAPER_WINDOW_S, 0);
    }
    return new SlidingWindow(
        method.has(Part.LONG_WINDOW) ? LONG_WINDOW_S : PAPER_WINDOW_S, MAX_GAP_S);
  }

  public SubcarrierSearch gass() {
    return method.isPaper()
        ? new PaperSearch()
        : new FocusedSearch(subcarrierChoice(), method.has(Part.CANCELLING));
  }

  public StreamCombiner combination() {
    return method.isPaper() ? new AlignedSum() : new JointCombiner(method.has(Part.COMBINATION));
  }

  public WaveformProjector projection() {
    return method.isPaper() ? WaveformProjector.AT_BEST_ANGLE : WaveformProjector.ON_REAL_AXIS;
  }

  public RateEstimator rateEstimation() {
    if (method.isPaper()) {
      return new PaperRateEstimator();
    }
    return new RhythmRateEstimator(
        new RateParts(
            method.has(Part.RHYTHM_TEST),
            method.has(Part.FOCUSED_ACF),
            method.has(Part.BREATH_COUNT)));
  }

  private SubcarrierChoice subcarrierChoice() {
    if (!method.has(Part.GASS)) {
      return SubcarrierChoice.BEST_PAIR;
    }
    return method.has(Part.GENETIC_SEARCH) ? SubcarrierChoice.GENETIC : SubcarrierChoice.ALL;
  }
}

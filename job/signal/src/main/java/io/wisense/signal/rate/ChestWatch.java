package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.ChestView;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.motion.MotionRun;
import io.wisense.signal.motion.MotionRun.Reach;
import io.wisense.signal.rate.BreathingFinder.Finding;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.stillness.ChestGauge;
import io.wisense.signal.stillness.ChestSign;
import io.wisense.signal.stillness.StillnessProof;
import io.wisense.signal.stillness.StillnessProof.Phase;
import io.wisense.signal.waveform.Waveform;
import io.wisense.tracker.BedState;
import io.wisense.tracker.Evidence.Decision;
import io.wisense.tracker.Occupancy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Measures one chest from second to second, with or without a waveform. It decides nothing. */
final class ChestWatch implements Stateful {
  /** No rate is given once the chest has been quiet for longer than a breath, and this long. */
  private static final int MIN_RESTING_S = 6;

  /** For so long after a rest, a line may still be that of the breaths before it. */
  private static final int AFTER_REST_S = 12;

  /** Slow breathers rest between breaths for up to this share of one, which is no stillness. */
  private static final double REST_SHARE = 0.8;

  /**
   * Apneas end sooner. What then still proves a chest, above a heartbeat's size, is shallow
   * breathing.
   */
  private static final int SHALLOW_AFTER_S = 45;

  private static final double MIN_SHALLOW_SHARE = 0.06;

  /** Until then, a rate may rest on the breaths before a disturbance alone. */
  private static final int FRESH_AFTER_GAP_S = 12;

  /** Two breaths of most people. */
  private static final int OWN_PROOF_AFTER_S = 8;

  /** Washing and dressing somebody takes longer, and then the bed is indeed not monitored. */
  private static final int ENDLESS_MOTION_S = 180;

  /** Ten seconds with a waveform make up for all of that. */
  private static final int MOTION_S_PER_WAVEFORM = ENDLESS_MOTION_S / 10;

  private static final double LEAST_LEVEL = 1e-6;

  private static final int SAVED_DEVIATION_SAMPLES = 10 * Sampling.RATE_HZ;

  private final BreathingFinder finder;
  private final ChestGauge gauge = new ChestGauge();
  private final StillnessProof stillness = new StillnessProof();
  private final MotionRun motion = new MotionRun();

  /** See {@link FirstFormat#depthShare}. It waits for the next waveform. */
  private double savedDepthShare;

  /** What a stage in an earlier format had decided. The next result tells the tracker of it. */
  private @Nullable Decision decided;

  /** True after a twitch, which may have been a small turn, until the depth has been seen anew. */
  private boolean shifted;

  /** True from a turn until the next rate. What moves meanwhile may be a carer. */
  private boolean doubted;

  /** For how much longer there is no rate. Two seconds of a full breath end that. */
  private int restS;

  private int motionS;
  private boolean vibrating;

  ChestWatch(RateParts parts) {
    finder = new BreathingFinder(parts);
  }

  /** The deviation of this person's usual breathing; 0 if it is not known. */
  double usualLevel() {
    return gauge.usualLevel();
  }

  /** True while the chest has been quiet for so long that any rate would be a memory. */
  boolean isResting() {
    return stillness.quietS() >= Math.max(MIN_RESTING_S, finder.breathS());
  }

  /** Takes a second that an earlier stage has set aside. */
  void pass(State verdict, Respiration result) {
    Reach reach = noteMotion(verdict == State.MOTION);
    if (reach == Reach.WALK) {
      finder.forgetPerson();
    }
    if (verdict == State.WARMING_UP) {
      finder.doubt();
    }
    boolean blind = verdict == State.POOR_SIGNAL;
    if (blind) {
      stillness.interrupted();
    } else if (reach == Reach.NONE) {
      stillness.next(ChestSign.UNCLEAR, false, 0);
    } else {
      stillness.moved(reach == Reach.TWITCH);
    }
    boolean restless = verdict == State.MOTION || (motionS > 0 && !blind);
    motionS = Math.min(ENDLESS_MOTION_S, motionS + (restless ? 1 : 0));
    boolean endless = motionS == ENDLESS_MOTION_S && !blind;
    if (endless) {
      result.setCause(Cause.INTERFERENCE.name());
    }
    describe(endless ? ChestView.HIDDEN : ChestView.UNCLEAR, result);
  }

  private Reach noteMotion(boolean moving) {
    Reach reach = motion.next(moving);
    if (reach == Reach.TURN || reach == Reach.WALK) {
      gauge.forgetDepth();
      doubted = true;
      restS = 0;
    }
    shifted |= reach == Reach.TWITCH && !stillness.isPaused();
    return reach;
  }

  /** Notes that data was missing for a while. */
  void interrupted() {
    stillness.interrupted();
  }

  /** What was followed was a machine, or may have been. */
  void forgetChest() {
    stillness.forgetChest();
    finder.forgetPerson();
    gauge.forgetDepth();
  }

  /** Takes a second with a waveform, and returns the rate if the chest is breathing. */
  Optional<Finding> read(Waveform waveform, double[] slow, Respiration result) {
    Reach reach = noteMotion(waveform.gaps().calmS() == 0);
    motionS = Math.max(0, motionS - MOTION_S_PER_WAVEFORM);
    ChestSighting sighting = waveform.sighting();
    boolean newMachine =
        sighting.cancelling() && (sighting.unmasked() || (sighting.vibrating() && !vibrating));
    vibrating = sighting.vibrating();
    if (newMachine) {
      forgetChest();
    }
    int measuredS = Math.min(waveform.seconds(), waveform.gaps().undisturbedS());
    int calmS = Math.min(measuredS, waveform.gaps().calmS());
    learnDepth(waveform, slow, calmS);
    ChestSign sign = sign(waveform, slow);
    Optional<Finding> found = find(waveform, slow, sign, measuredS);
    boolean fresh = found.isPresent() && isFresh(sign, measuredS);
    if (calmS >= ChestGauge.SPAN_S && (sign.isMoving() || found.isPresent())) {
      gauge.noteBreathing();
    }
    if (fresh && !gauge.knowsDepth()) {
      gauge.learnDepth(slow, calmS);
    }
    doubted &= !fresh;
    if (reach == Reach.NONE) {
      stillness.next(sign, fresh, gauge.proofS());
    } else {
      stillness.moved(reach == Reach.TWITCH);
    }
    describeStillness(sign, result);
    result.setDepthDb(20 * Math.log10(Math.max(LEAST_LEVEL, gauge.level())));
    describe(newMachine ? ChestView.MACHINE : view(sign, fresh, sighting, measuredS), result);
    return found;
  }

  /**
   * A stranger's breaths say nothing of this chest, unless all is quiet or they are as deep as its
   * own.
   */
  private ChestSign sign(Waveform waveform, double[] slow) {
    ChestSign sign = gauge.read(waveform, slow, finder.breathS(), finder.isSteady() || vibrating);
    boolean telling = sign == ChestSign.QUIET || sign == ChestSign.FULL;
    return waveform.sighting().stranger() && !telling ? ChestSign.UNCLEAR : sign;
  }

  /** True if a rate shows that somebody breathes now. */
  private boolean isFresh(ChestSign sign, int measuredS) {
    return (stillness.isFollowing() || finder.isProven())
        && (measuredS >= FRESH_AFTER_GAP_S || sign.isMoving());
  }

  private void learnDepth(Waveform waveform, double[] slow, int measuredS) {
    shifted &= waveform.gaps().calmS() <= Band.MAIN_S;
    if (savedDepthShare > 0) {
      takeSavedDepth(waveform.raw());
    } else if (showsNewDepth(waveform, slow)) {
      shifted = false;
      gauge.learnDepth(slow, measuredS);
    }
  }

  private Optional<Finding> find(Waveform waveform, double[] slow, ChestSign sign, int measuredS) {
    int passedS = sign == ChestSign.FULL ? AFTER_REST_S / 2 : 1;
    restS = isResting() && !sign.isMoving() ? AFTER_REST_S : Math.max(0, restS - passedS);
    if (restS > 0) {
      finder.rest();
    }
    if (restS > 0 || waveform.sighting().mayBeMachine() || waveform.sighting().stranger()) {
      return Optional.empty();
    }
    if (stillness.phase() == Phase.SHIFTED && measuredS >= OWN_PROOF_AFTER_S) {
      if (measuredS == OWN_PROOF_AFTER_S) {
        finder.doubt();
      }
      // The breaths before a turn say nothing of the chest after it.
      Waveform since = waveform.lastSeconds(measuredS);
      return finder.find(since, Periodogram.slow(since.raw()), gauge);
    }
    return finder.find(waveform, slow, gauge);
  }

  private boolean showsNewDepth(Waveform waveform, double[] slow) {
    if (waveform.sighting().stranger()) {
      return false;
    }
    if (!gauge.knowsDepth() || shifted) {
      return stillness.phase() != Phase.SEEKING
          && waveform.sighting().clarity() >= ChestSighting.CLEAR
          && waveform.sighting().spanS() <= waveform.gaps().calmS();
    }
    return stillness.quietS() >= SHALLOW_AFTER_S
        && gauge.level() > MIN_SHALLOW_SHARE * gauge.usualLevel()
        && CountedBreaths.chestLogOdds(waveform.sighting(), slow) > 0;
  }

  private ChestView view(ChestSign sign, boolean fresh, ChestSighting sighting, int measuredS) {
    if (isQuiet()) {
      return ChestView.QUIET;
    }
    if (fresh) {
      return ChestView.BREATHING;
    }
    if (sign.isMoving() && !doubted) {
      return ChestView.MOVING;
    }
    if (sighting.vibrating() || sighting.cancelling()) {
      return ChestView.HIDDEN;
    }
    return finder.isHinted() && !sighting.stranger() && measuredS >= OWN_PROOF_AFTER_S
        ? ChestView.FAINT
        : ChestView.UNCLEAR;
  }

  private boolean isQuiet() {
    return stillness.quietS() >= REST_SHARE * finder.breathS();
  }

  private void describeStillness(ChestSign sign, Respiration result) {
    if (isQuiet()) {
      stillness.stillS().ifPresent(stillS -> result.setChestStillS((double) stillS));
      stillness.stillS().ifPresent(stillS -> result.setCause(stillness.onset().name()));
    } else if (sign.isMoving() || (sign != ChestSign.UNCLEAR && stillness.isFollowing())) {
      result.setChestStillS(0.0);
    }
    stillness.endedPauseS().ifPresent(pauseS -> result.setPauseS((double) pauseS));
  }

  private void describe(ChestView view, Respiration result) {
    if (decided == null) {
      result.setChest(view.name());
    } else {
      result.setBedState(decided.state().name());
      result.setOccupancy((decided.roomIsEmpty() ? Occupancy.ABSENT : Occupancy.UNKNOWN).name());
      decided = null;
    }
  }

  void restore(FirstFormat saved) {
    finder.restore(saved.knownHz());
    savedDepthShare = saved.depthShare();
    if (savedDepthShare > 0) {
      stillness.restore(saved.stillS());
      decided = new Decision(BedState.WATCHED, false);
    }
  }

  private void takeSavedDepth(double[] raw) {
    double[] beforeThisSecond = Arrays.copyOf(raw, raw.length - Sampling.RATE_HZ);
    gauge.assumeDepth(
        savedDepthShare * Series.deviation(Series.tail(beforeThisSecond, SAVED_DEVIATION_SAMPLES)));
    savedDepthShare = 0;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeDouble(savedDepthShare);
    out.writeBoolean(shifted);
    out.writeInt(motionS);
    out.writeBoolean(vibrating);
    for (Stateful part : List.of(finder, gauge, stillness, motion)) {
      part.writeTo(out);
    }
    out.writeBoolean(doubted);
    out.writeInt(restS);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, NEWEST_FORMAT_VERSION);
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    savedDepthShare = in.readDouble();
    shifted = in.readBoolean();
    if (formatVersion == 2) {
      in.readInt();
    }
    motionS = in.readInt();
    vibrating = in.readBoolean();
    if (formatVersion == 2) {
      finder.restore(SecondFormat.readKnownHz(in));
    } else {
      finder.readFrom(in);
    }
    gauge.readFrom(in);
    if (formatVersion == 2) {
      decided = SecondFormat.read(in, stillness, motion);
      return;
    }
    stillness.readFrom(in);
    motion.readFrom(in);
    doubted = in.readBoolean();
    restS = in.readInt();
  }
}

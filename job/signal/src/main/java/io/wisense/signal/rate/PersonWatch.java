package io.wisense.signal.rate;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Sampling;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.occupancy.MotionRun;
import io.wisense.signal.occupancy.Movement;
import io.wisense.signal.occupancy.OccupancyTracker;
import io.wisense.signal.occupancy.OccupancyTracker.Sign;
import io.wisense.signal.rate.BreathingFinder.Finding;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.stillness.ChestGauge;
import io.wisense.signal.stillness.ChestSign;
import io.wisense.signal.stillness.StillnessDetector;
import io.wisense.signal.stillness.StillnessDetector.Observation;
import io.wisense.signal.stillness.StillnessDetector.Phase;
import io.wisense.signal.waveform.Waveform;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Follows one person and their room from second to second, with or without a waveform. */
final class PersonWatch implements Stateful {
  /** No rate is given once the chest has been quiet for longer than a breath, and this long. */
  private static final int MIN_RESTING_S = 6;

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

  /**
   * A faint oscillating fan passes for a person until it is learnt, which takes up to this long.
   */
  private static final int MACHINE_LEARNT_S = 60;

  private static final int SAVED_DEVIATION_SAMPLES = 10 * Sampling.RATE_HZ;

  private final BreathingFinder finder;
  private final ChestGauge gauge = new ChestGauge();
  private final StillnessDetector stillness = new StillnessDetector();
  private final MotionRun motion = new MotionRun();
  private final OccupancyTracker room = new OccupancyTracker();

  /** See {@link FirstFormat#depthShare}. It waits for the next waveform. */
  private double savedDepthShare;

  /** True after a twitch, which may have been a small turn, until the depth has been seen anew. */
  private boolean shifted;

  /** For how long the person has been followed. */
  private int knownS;

  private int motionS;
  private boolean vibrating;

  PersonWatch(RateParts parts) {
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
    Movement movement = motion.next(verdict == State.MOTION);
    if (movement == Movement.TURN || movement == Movement.WALK) {
      gauge.forgetDepth();
    }
    shifted |= movement == Movement.TWITCH && stillness.mayLeave();
    if (movement == Movement.WALK) {
      finder.forgetPerson();
    }
    if (verdict == State.WARMING_UP) {
      finder.forgetRhythm();
    }
    boolean blind = verdict == State.POOR_SIGNAL;
    if (blind) {
      stillness.interrupted();
    } else {
      stillness.next(new Observation(movement, ChestSign.UNCLEAR, false, 0, false));
    }
    room.next(movement, blind ? Sign.NO_DATA : Sign.QUIET, stillness.mayLeave());
    boolean restless = verdict == State.MOTION || (motionS > 0 && !blind);
    motionS = Math.min(ENDLESS_MOTION_S, motionS + (restless ? 1 : 0));
    if (motionS == ENDLESS_MOTION_S && !blind) {
      result.setCause(Cause.INTERFERENCE.name());
    }
    describe(result);
  }

  /** Takes an installer's word. */
  void hear(RoomNotice notice) {
    if (notice == RoomNotice.EMPTY_ROOM) {
      forgetPerson();
      room.declareEmpty();
    } else {
      room.interrupted();
    }
  }

  /** Notes that data was missing for a while, in which anybody may have come. */
  void interrupted() {
    stillness.interrupted();
    room.interrupted();
  }

  /**
   * Takes a second with a waveform, and returns the person's rate if they are breathing.
   *
   * @param otherBreathes true if somebody else is seen to breathe
   */
  Optional<Finding> read(
      Waveform waveform, double[] slow, long endS, boolean otherBreathes, Respiration result) {
    motion.next(false);
    noteMachines(waveform.sighting());
    shifted &= waveform.gaps().undisturbedS() <= Band.MAIN_S;
    int measuredS = Math.min(waveform.seconds(), waveform.gaps().undisturbedS());
    if (savedDepthShare > 0) {
      takeSavedDepth(waveform.raw());
    } else if (showsNewDepth(waveform, slow)) {
      shifted = false;
      gauge.learnDepth(slow, measuredS);
    }
    ChestSign sign = gauge.read(waveform, slow, finder.breathS());
    Optional<Finding> found = Optional.empty();
    if ((isResting() && !sign.isMoving()) || waveform.sighting().mayBeMachine()) {
      finder.rest();
    } else if (stillness.phase() == Phase.TURNED && measuredS >= OWN_PROOF_AFTER_S) {
      // The breaths before a turn say nothing of the chest after it.
      Waveform since = waveform.lastSeconds(measuredS);
      found = finder.find(since, Periodogram.slow(since.raw()), endS, gauge);
    } else {
      found = finder.find(waveform, slow, endS, gauge);
    }
    boolean fresh = found.isPresent() && (measuredS >= FRESH_AFTER_GAP_S || sign.isMoving());
    if (fresh && !gauge.knowsDepth()) {
      gauge.learnDepth(slow, measuredS);
    }
    stillness.next(new Observation(Movement.NONE, sign, fresh, gauge.proofS(), room.hasSeenExit()));
    room.next(Movement.NONE, roomSign(found.isPresent(), otherBreathes), stillness.mayLeave());
    describeChest(sign, result);
    describe(result);
    if (vibrating && stillness.phase() == Phase.LOST) {
      result.setCause(Cause.INTERFERENCE.name());
    }
    return found;
  }

  private void forgetPerson() {
    stillness.forgetPerson();
    finder.forgetPerson();
    finder.forgetRhythm();
    gauge.forgetDepth();
  }

  private void noteMachines(ChestSighting sighting) {
    motionS = Math.max(0, motionS - MOTION_S_PER_WAVEFORM);
    if (sighting.vibrating() && !vibrating) {
      if (sighting.cancelling()
          && knownS <= MACHINE_LEARNT_S
          && stillness.phase() != Phase.LEAVING) {
        forgetPerson();
      }
      stillness.cancelExit();
      room.cancelExit();
    }
    knownS = stillness.phase() == Phase.NOBODY ? 0 : knownS + 1;
    vibrating = sighting.vibrating();
    // Whoever has walked in may lie just where the machine is cancelled.
    if ((vibrating || sighting.cancelling()) && !room.hasSeenExit()) {
      room.interrupted();
    }
  }

  private boolean showsNewDepth(Waveform waveform, double[] slow) {
    if (!gauge.knowsDepth() || shifted) {
      return stillness.phase() != Phase.NOBODY
          && waveform.sighting().clarity() >= ChestSighting.CLEAR;
    }
    return stillness.quietS() >= SHALLOW_AFTER_S
        && gauge.level() > MIN_SHALLOW_SHARE * gauge.usualLevel()
        && BreathingEvidence.of(waveform.sighting(), slow).isProof();
  }

  private Sign roomSign(boolean breathes, boolean otherBreathes) {
    if (breathes) {
      return Sign.BREATHING;
    }
    if (otherBreathes) {
      return Sign.OTHER_BREATHING;
    }
    return finder.isHinted() ? Sign.HINT : Sign.QUIET;
  }

  private void describeChest(ChestSign sign, Respiration result) {
    if (stillness.quietS() >= REST_SHARE * finder.breathS()) {
      stillness.stillS().ifPresent(stillS -> result.setChestStillS((double) stillS));
    } else if (sign.isMoving() || (sign != ChestSign.UNCLEAR && stillness.isFollowing())) {
      result.setChestStillS(0.0);
    }
    stillness.endedPauseS().ifPresent(pauseS -> result.setPauseS((double) pauseS));
  }

  private void describe(Respiration result) {
    result.setOccupancy(room.occupancy().name());
    boolean still = result.getChestStillS() != null && result.getChestStillS() > 0;
    stillness
        .cause()
        .filter(cause -> still || cause == Cause.BREATHING_NOT_SEEN)
        .ifPresent(cause -> result.setCause(cause.name()));
  }

  void restore(FirstFormat saved) {
    finder.restore(saved.knownHz(), saved.knownAtS());
    savedDepthShare = saved.depthShare();
    if (savedDepthShare > 0) {
      stillness.restore(saved.stillS());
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
    out.writeInt(knownS);
    out.writeInt(motionS);
    out.writeBoolean(vibrating);
    for (Stateful part : List.of(finder, gauge, stillness, motion, room)) {
      part.writeTo(out);
    }
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    savedDepthShare = in.readDouble();
    shifted = in.readBoolean();
    knownS = in.readInt();
    motionS = in.readInt();
    vibrating = in.readBoolean();
    for (Stateful part : List.of(finder, gauge, stillness, motion, room)) {
      part.readFrom(in);
    }
  }
}

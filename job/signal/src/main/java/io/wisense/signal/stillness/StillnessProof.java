package io.wisense.signal.stillness;

import io.wisense.Internal;
import io.wisense.signal.Cause;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalInt;

/** Measures for how long a chest that was seen to breathe has been still, and if that is proven. */
@Internal
public final class StillnessProof implements Stateful {
  /** A stillness of this length is a pause. */
  public static final int PAUSE_S = 10;

  /**
   * A false line in a real empty room lasts a few seconds; a burst between apneas about this long.
   */
  private static final int PROVING_S = 6;

  /** A twitch may be a small turn, and a new window needs time to find the chest again. */
  private static final int PROOF_AFTER_GAP_S = 13;

  /**
   * From a full breath to a quiet span, a sudden stop takes one span and the end of that breath.
   */
  private static final int MAX_FALL_S = 8;

  /** The small breaths after a sigh grow again sooner than this. Until then they are no stop. */
  static final int MAX_STIRRING_S = 18;

  /** This many more faint seconds than quiet ones are no stillness. */
  private static final int MAX_FAINT_S = 5;

  /** Most far chests are found within 40 s. One that is not must prove itself anew. */
  private static final int GIVE_UP_S = 46;

  /** What is known of the chest's place and depth. */
  public enum Phase {
    /** Nothing. */
    SEEKING,
    MOVING,
    /** It has stopped, or may have. */
    STILL,
    /** It has not been seen since the body moved. */
    SHIFTED
  }

  private Phase phase = Phase.SEEKING;
  private double provenS;
  private int unprovenS;
  private int stillS;
  private int faintS;
  private int sinceFullS;
  private int sinceGapS = PROOF_AFTER_GAP_S;
  private boolean believed;
  private boolean faded;
  private int endedPauseS;

  public Phase phase() {
    return phase;
  }

  /** True while the chest is in view, moving or not. */
  public boolean isFollowing() {
    return phase == Phase.MOVING || phase == Phase.STILL;
  }

  /** For how long the chest has been still, if that is believed. */
  public OptionalInt stillS() {
    return phase == Phase.STILL && believed ? OptionalInt.of(stillS) : OptionalInt.empty();
  }

  /** For how long the chest has been quiet, believed or not. */
  public int quietS() {
    return phase == Phase.STILL ? stillS : 0;
  }

  /** True if it has been still for as long as a pause. */
  public boolean isPaused() {
    return stillS().orElse(0) >= PAUSE_S;
  }

  /** The length of the pause that ended in the last second, if one did. */
  public OptionalInt endedPauseS() {
    return endedPauseS >= PAUSE_S ? OptionalInt.of(endedPauseS) : OptionalInt.empty();
  }

  /** How the stillness began. */
  public Cause onset() {
    return faded ? Cause.FADED : Cause.SUDDEN;
  }

  /** Takes over from a saved stage that had seen breathing, and this much stillness since. */
  public void restore(int savedStillS) {
    phase = savedStillS > 0 ? Phase.STILL : Phase.MOVING;
    stillS = savedStillS;
    believed = savedStillS > 0;
  }

  /** Notes seconds without data. They prove nothing, and count for nothing. */
  public void interrupted() {
    endedPauseS = 0;
    sinceGapS = 0;
  }

  /** What was followed may have been a machine. */
  public void forgetChest() {
    phase = Phase.SEEKING;
    provenS = 0;
  }

  /** Takes a second of motion, which may have moved the chest unless it is a twitch so far. */
  public void moved(boolean twitch) {
    interrupted();
    stillS++;
    if (!twitch && phase != Phase.SEEKING) {
      phase = Phase.SHIFTED;
      unprovenS = 0;
    }
  }

  /**
   * Takes a second without motion.
   *
   * @param hasRate true if breathing was proven in it
   * @param proofS how long stillness must last to be believed in this signal
   */
  public void next(ChestSign sign, boolean hasRate, double proofS) {
    endedPauseS = 0;
    sinceGapS = Math.min(sinceGapS + 1, PROOF_AFTER_GAP_S);
    sinceFullS = sign == ChestSign.FULL ? 0 : sinceFullS + 1;
    phase =
        switch (phase) {
          case SEEKING -> whileSeeking(hasRate);
          case MOVING -> whileMoving(sign, proofS);
          case STILL -> whileStill(sign, proofS);
          case SHIFTED -> hasRate || sign.isMoving() ? Phase.MOVING : Phase.SHIFTED;
        };
    boolean proven = hasRate || stillS().isPresent() || phase == Phase.SEEKING;
    unprovenS = proven ? 0 : unprovenS + 1;
    if (unprovenS >= GIVE_UP_S) {
      forgetChest();
    }
  }

  private Phase whileSeeking(boolean hasRate) {
    provenS = hasRate ? provenS + 1 : Math.max(0, provenS - 0.1);
    return provenS < PROVING_S ? Phase.SEEKING : Phase.MOVING;
  }

  private Phase whileMoving(ChestSign sign, double proofS) {
    if (!sign.isStill()) {
      return Phase.MOVING;
    }
    stillS = ChestGauge.SPAN_S;
    faintS = 0;
    faded = sinceFullS > MAX_FALL_S && sinceGapS == PROOF_AFTER_GAP_S;
    believed = isProven(proofS);
    return Phase.STILL;
  }

  private Phase whileStill(ChestSign sign, double proofS) {
    boolean paused = isPaused();
    faintS = Math.max(0, faintS + (sign == ChestSign.FAINT ? 1 : sign.isStill() ? -1 : 0));
    if (sign.isMoving() || (faintS >= MAX_FAINT_S && !paused)) {
      endedPauseS = believed ? stillS : 0;
      return Phase.MOVING;
    }
    stillS++;
    boolean stirs = faintS > 0 || sign == ChestSign.RIPPLING;
    believed =
        paused
            || (sign != ChestSign.UNCLEAR
                && isProven(proofS)
                && (!stirs || stillS >= MAX_STIRRING_S));
    return Phase.STILL;
  }

  private boolean isProven(double proofS) {
    return stillS >= proofS && sinceGapS == PROOF_AFTER_GAP_S;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeUTF(phase.name());
    out.writeDouble(provenS);
    for (int seconds : new int[] {unprovenS, stillS, faintS, sinceFullS, sinceGapS}) {
      out.writeInt(seconds);
    }
    out.writeBoolean(believed);
    out.writeBoolean(faded);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    read(Phase.valueOf(in.readUTF()), in);
  }

  /** Reads what follows the phase. Format 2 has the same there, after phases of other names. */
  public void read(Phase saved, DataInput in) throws IOException {
    phase = saved;
    provenS = in.readDouble();
    unprovenS = in.readInt();
    stillS = in.readInt();
    faintS = in.readInt();
    sinceFullS = in.readInt();
    sinceGapS = in.readInt();
    believed = in.readBoolean();
    faded = in.readBoolean();
  }
}

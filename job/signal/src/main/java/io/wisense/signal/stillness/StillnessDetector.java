package io.wisense.signal.stillness;

import io.wisense.Internal;
import io.wisense.signal.Cause;
import io.wisense.signal.Stateful;
import io.wisense.signal.occupancy.Movement;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Keeps the rule that nobody is lost silently: when somebody was seen to breathe, has not left, and
 * is no longer seen to breathe, it ends in {@link Phase#STILL} or {@link Phase#LOST}.
 */
@Internal
public final class StillnessDetector implements Stateful {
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
  private static final int MAX_STIRRING_S = 18;

  /** This many more faint seconds than quiet ones are no stillness. */
  private static final int MAX_FAINT_S = 5;

  /**
   * With a turn's 6 s, or the 10 s for which a weak rate can linger, this stays within a minute.
   */
  private static final int LOST_AFTER_S = 46;

  /** A walk after which the room is neither quiet nor breathing in this time was no exit. */
  private static final int LEAVING_S = 120;

  /** Where the followed person stands. */
  public enum Phase {
    /** Nobody has been seen to breathe, or they have left. */
    NOBODY,
    BREATHING,
    /** The chest has stopped, or may have. */
    STILL,
    /** No breath has been seen since a turn. */
    TURNED,
    /** No breath has been seen since a walk, which may have been an exit. */
    LEAVING,
    /** No breath has been seen for too long, and the chest is not known to be still. */
    LOST
  }

  /**
   * One second.
   *
   * @param hasRate true if breathing was proven in it
   * @param proofS how long stillness must last to be believed in this signal
   * @param vacated true once an exit has been followed by quiet
   */
  public record Observation(
      Movement movement, ChestSign sign, boolean hasRate, double proofS, boolean vacated) {}

  private Phase phase = Phase.NOBODY;
  private double provenS;
  private int unseenS;
  private int stillS;
  private int faintS;
  private int sinceFullS;
  private int sinceGapS = PROOF_AFTER_GAP_S;
  private boolean believed;
  private boolean faded;

  /** True from a pause until the next breath: whoever walks meanwhile is somebody else. */
  private boolean stopped;

  private int endedPauseS;

  public Phase phase() {
    return phase;
  }

  /** True while the chest is in view, moving or not. */
  public boolean isFollowing() {
    return phase == Phase.BREATHING || phase == Phase.STILL;
  }

  /** For how long the chest has been still, if that is believed. */
  public OptionalInt stillS() {
    return phase == Phase.STILL && believed ? OptionalInt.of(stillS) : OptionalInt.empty();
  }

  /** For how long the chest has been quiet, believed or not. */
  public int quietS() {
    return phase == Phase.STILL ? stillS : 0;
  }

  /** The length of the pause that ended in the last second, if one did. */
  public OptionalInt endedPauseS() {
    return endedPauseS >= PAUSE_S ? OptionalInt.of(endedPauseS) : OptionalInt.empty();
  }

  /** False while somebody lies there who has stopped breathing. */
  public boolean mayLeave() {
    return !stopped;
  }

  /** What is wrong, if anything. */
  public Optional<Cause> cause() {
    if (stillS().isPresent()) {
      return Optional.of(faded ? Cause.FADED : Cause.SUDDEN);
    }
    return phase == Phase.LOST ? Optional.of(Cause.BREATHING_NOT_SEEN) : Optional.empty();
  }

  /** Takes over from a saved detector that had seen breathing, and this much stillness since. */
  public void restore(int savedStillS) {
    phase = savedStillS > 0 ? Phase.STILL : Phase.BREATHING;
    stillS = savedStillS;
    believed = savedStillS > 0;
    stopped = savedStillS >= PAUSE_S;
  }

  /** Notes seconds without data. They prove nothing, and count for nothing. */
  public void interrupted() {
    endedPauseS = 0;
    sinceGapS = 0;
  }

  /** What looked like a walk was a machine that started, so nobody has left. */
  public void cancelExit() {
    phase = phase == Phase.LEAVING ? Phase.TURNED : phase;
  }

  /** What was followed has turned out to be a machine. */
  public void forgetPerson() {
    phase = Phase.NOBODY;
    provenS = 0;
    stopped = false;
  }

  /** Takes the next second. */
  public void next(Observation seen) {
    endedPauseS = 0;
    if (seen.movement() != Movement.NONE) {
      sinceGapS = 0;
      phase = afterMovement(seen.movement());
      return;
    }
    sinceGapS = Math.min(sinceGapS + 1, PROOF_AFTER_GAP_S);
    sinceFullS = seen.sign() == ChestSign.FULL ? 0 : sinceFullS + 1;
    unseenS = seen.hasRate() ? 0 : unseenS + (stillS().isPresent() ? 0 : 1);
    phase =
        switch (phase) {
          case NOBODY -> whileNobody(seen);
          case BREATHING -> whileBreathing(seen);
          case STILL -> whileStill(seen);
          case TURNED ->
              seen.hasRate() || seen.sign().isMoving() ? Phase.BREATHING : lostOr(Phase.TURNED);
          case LEAVING -> whileLeaving(seen);
          case LOST -> seen.hasRate() ? Phase.BREATHING : Phase.LOST;
        };
    stopped = (stopped && !seen.hasRate() && endedPauseS == 0) || stillS().orElse(0) >= PAUSE_S;
  }

  private Phase afterMovement(Movement movement) {
    stillS++;
    if (phase == Phase.NOBODY) {
      return phase;
    }
    if (movement == Movement.WALK && !stopped) {
      unseenS = 0;
      return Phase.LEAVING;
    }
    return isFollowing() && movement != Movement.TWITCH ? Phase.TURNED : phase;
  }

  private Phase whileNobody(Observation seen) {
    provenS = seen.hasRate() ? provenS + 1 : Math.max(0, provenS - 0.1);
    if (provenS < PROVING_S) {
      return Phase.NOBODY;
    }
    provenS = 0;
    return Phase.BREATHING;
  }

  private Phase whileBreathing(Observation seen) {
    if (!seen.sign().isStill()) {
      return lostOr(Phase.BREATHING);
    }
    stillS = ChestGauge.SPAN_S;
    faintS = 0;
    faded = sinceFullS > MAX_FALL_S && sinceGapS == PROOF_AFTER_GAP_S;
    believed = isProven(seen);
    return Phase.STILL;
  }

  private Phase whileStill(Observation seen) {
    faintS =
        Math.max(0, faintS + (seen.sign() == ChestSign.FAINT ? 1 : seen.sign().isStill() ? -1 : 0));
    if (seen.sign().isMoving() || (faintS >= MAX_FAINT_S && !stopped)) {
      endedPauseS = believed ? stillS : 0;
      return Phase.BREATHING;
    }
    stillS++;
    boolean stirs = faintS > 0 || seen.sign() == ChestSign.RIPPLING;
    believed =
        stopped
            || (seen.sign() != ChestSign.UNCLEAR
                && isProven(seen)
                && (!stirs || stillS >= MAX_STIRRING_S));
    return believed ? Phase.STILL : lostOr(Phase.STILL);
  }

  private Phase whileLeaving(Observation seen) {
    if (seen.hasRate() || seen.sign().isMoving()) {
      return Phase.BREATHING;
    }
    if (seen.vacated()) {
      return Phase.NOBODY;
    }
    return unseenS >= LEAVING_S ? Phase.LOST : Phase.LEAVING;
  }

  private boolean isProven(Observation seen) {
    return stillS >= seen.proofS() && sinceGapS == PROOF_AFTER_GAP_S;
  }

  private Phase lostOr(Phase otherwise) {
    return unseenS >= LOST_AFTER_S ? Phase.LOST : otherwise;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeUTF(phase.name());
    out.writeDouble(provenS);
    for (int seconds : new int[] {unseenS, stillS, faintS, sinceFullS, sinceGapS}) {
      out.writeInt(seconds);
    }
    out.writeBoolean(believed);
    out.writeBoolean(faded);
    out.writeBoolean(stopped);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    phase = Phase.valueOf(in.readUTF());
    provenS = in.readDouble();
    unseenS = in.readInt();
    stillS = in.readInt();
    faintS = in.readInt();
    sinceFullS = in.readInt();
    sinceGapS = in.readInt();
    believed = in.readBoolean();
    faded = in.readBoolean();
    stopped = in.readBoolean();
  }
}

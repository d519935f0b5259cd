package io.wisense.tracker;

import static io.wisense.tracker.BedState.AWAY;
import static io.wisense.tracker.BedState.EMPTY;
import static io.wisense.tracker.BedState.STOPPED;
import static io.wisense.tracker.BedState.UNSEEN;
import static io.wisense.tracker.BedState.WATCHED;

import io.wisense.Internal;
import io.wisense.signal.Cause;
import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import org.jspecify.annotations.Nullable;

/**
 * Decides what has become of the person in one bed. Only breathing or staff end an alarm, and
 * nobody is forgotten. {@link #decide} is the table in {@code docs/alerts.md}.
 *
 * <p>Savepoints hold this record and those in it.
 *
 * @param cause why the state is an alarm
 */
@Internal
public record BedTracker(
    BedState state,
    @Nullable Cause cause,
    Clocks clocks,
    ExitGuard guard,
    Presence presence,
    StaffWord word,
    Outage outage) {
  /** A bed of which nothing is known. */
  public static final BedTracker INITIAL = of(EMPTY, null, Care.NEVER);

  /**
   * With a turn's 6 s, or the 10 s for which a weak rate can linger, this stays within a minute.
   */
  private static final int UNSEEN_AFTER_S = 45;

  /** A board restarts, and a carer changes the sheets, in less time. */
  private static final int LOST_AFTER_S = 300;

  /** Three times what most far chests take to be found. */
  private static final int NEVER_FOUND_AFTER_S = 120;

  /**
   * A faint oscillating fan passes for a person until it is learnt, which takes up to this long.
   */
  private static final int MACHINE_LEARNT_S = 60;

  /** Sooner than this after an exit, a walk that ends slowly is the rest of that exit. */
  private static final int MIN_AWAY_S = 20;

  /** A tracker that takes over a state, in which the last breath was at the given time. */
  public static BedTracker of(BedState state, @Nullable Cause cause, long lastBreathMs) {
    return new BedTracker(
        state,
        cause,
        Clocks.since(lastBreathMs),
        ExitGuard.NONE,
        Presence.UNKNOWN,
        StaffWord.NONE,
        Outage.NONE);
  }

  /** The tracker after one more second. */
  public BedTracker next(Evidence seen, Care care) {
    return takingOver(seen, care).hearing(care, seen.chest() == ChestView.NONE).seeing(seen, care);
  }

  /** The tracker after what staff have said or set, with no time passing. */
  public BedTracker hearing(Care care) {
    return hearing(care, false);
  }

  /** Whether anybody is in the room. */
  public Occupancy occupancy() {
    if (state == WATCHED || state == STOPPED) {
      return Occupancy.PRESENT;
    }
    boolean lost = state == UNSEEN && cause != Cause.NOT_BACK;
    return lost && presence.occupancy() == Occupancy.ABSENT
        ? Occupancy.UNKNOWN
        : presence.occupancy();
  }

  private BedState decide(Evidence seen, Clocks counted, Outage gap, Care care) {
    if (counted.showsBreathing()) {
      return WATCHED;
    }
    if (seen.stillS() >= care.stopAfterS() && !word.stands()) {
      return STOPPED;
    }
    return switch (state) {
      case EMPTY -> isLost(counted, NEVER_FOUND_AFTER_S) ? UNSEEN : EMPTY;
      case WATCHED -> whileWatched(seen, counted, care);
      case AWAY -> isOverdue(gap, care) ? UNSEEN : isBack(seen, care) ? WATCHED : AWAY;
      case UNSEEN, STOPPED -> state;
    };
  }

  private BedState whileWatched(Evidence seen, Clocks counted, Care care) {
    if (!care.staysInBed() && guard.letsPass(seen.movement(), counted)) {
      return AWAY;
    }
    boolean mistaken = seen.chest() == ChestView.MACHINE || seen.chest() == ChestView.BORROWED;
    if (mistaken && counted.knownS() <= MACHINE_LEARNT_S) {
      return EMPTY;
    }
    return isLost(counted, UNSEEN_AFTER_S) ? UNSEEN : WATCHED;
  }

  private static boolean isLost(Clocks counted, int unseenAfterS) {
    return counted.unseenS() >= unseenAfterS || counted.lostS() >= LOST_AFTER_S;
  }

  private boolean isOverdue(Outage gap, Care care) {
    return care.notBackS() > 0
        && !care.notBackIsMuted()
        && care.nowMs() - clocks.lastBreathMs() >= care.notBackS() * 1000L
        && care.nowMs() >= gap.graceUntilMs();
  }

  /** Staff who strip an empty bed move as somebody does who lies down in it. */
  private boolean isBack(Evidence seen, Care care) {
    boolean liesDown =
        seen.movement() == Movement.TURN
            || (seen.movement() == Movement.WALK_AND_SETTLE && clocks.unseenS() >= MIN_AWAY_S);
    return !word.stands() && (liesDown || care.staysInBed());
  }

  private BedTracker seeing(Evidence seen, Care care) {
    Outage gap = outage.after(seen, state, care.nowMs());
    Clocks counted = clocks.after(seen, state, care);
    BedState next = decide(seen, counted, gap, care);
    Presence signs = (outage.hides(care.nowMs()) ? presence.interrupted() : presence).after(seen);
    return new BedTracker(
        next,
        next == state ? cause : causeOf(next, seen),
        next == state
            ? counted
            : next == EMPTY ? Clocks.since(Care.NEVER) : counted.restarted(care.nowMs()),
        guard.after(seen, state, counted),
        signs,
        next == WATCHED ? word.outdated() : word,
        gap);
  }

  private @Nullable Cause causeOf(BedState next, Evidence seen) {
    return switch (next) {
      case STOPPED -> seen.cause();
      case UNSEEN -> state == AWAY ? Cause.NOT_BACK : whyUnseen(seen);
      case EMPTY, WATCHED, AWAY -> null;
    };
  }

  private static Cause whyUnseen(Evidence seen) {
    return seen.chest() == ChestView.HIDDEN ? Cause.INTERFERENCE : Cause.BREATHING_NOT_SEEN;
  }

  private BedTracker hearing(Care care, boolean installerSaysEmpty) {
    long saidMs = installerSaysEmpty ? care.nowMs() : care.emptiedMs();
    if (saidMs > word.saidMs()) {
      return saidEmptyAt(saidMs, care).hearing(care, false);
    }
    if (state == AWAY && care.admittedMs() > clocks.lastBreathMs()) {
      // Whoever left was not the person who has been admitted since.
      return in(EMPTY, null, Clocks.since(Care.NEVER));
    }
    // A muted alarm would hide whatever becomes of them once they are back.
    return cause == Cause.NOT_BACK && care.notBackIsMuted() ? in(AWAY, null, clocks) : this;
  }

  private BedTracker saidEmptyAt(long saidMs, Care care) {
    if (saidMs < clocks.lastBreathMs()) {
      // That may be the breathing of whoever said it, who is now free to go.
      var heard = new StaffWord(saidMs, word.stands());
      return new BedTracker(state, cause, clocks, ExitGuard.NONE, presence, heard, outage);
    }
    boolean expected = care.isAdmitted() && care.admittedMs() < saidMs;
    return new BedTracker(
        expected ? AWAY : EMPTY,
        null,
        Clocks.since(saidMs),
        ExitGuard.NONE,
        care.nowMs() - saidMs <= MIN_AWAY_S * 1000L ? Presence.NOBODY : presence,
        new StaffWord(saidMs, true),
        outage);
  }

  private BedTracker takingOver(Evidence seen, Care care) {
    Evidence.Decision earlier = seen.earlier();
    if (earlier == null || state.isAlarm() || earlier.state() == state) {
      return this;
    }
    return new BedTracker(
        earlier.state(),
        earlier.state() == UNSEEN ? whyUnseen(seen) : null,
        Clocks.since(earlier.state() == EMPTY ? Care.NEVER : care.nowMs()),
        guard,
        earlier.roomIsEmpty()
            ? Presence.NOBODY
            : earlier.state() == AWAY ? Presence.JUST_LEFT : presence,
        word,
        new Outage(care.nowMs(), 0));
  }

  private BedTracker in(BedState other, @Nullable Cause why, Clocks counts) {
    return new BedTracker(other, why, counts, guard, presence, word, outage);
  }
}

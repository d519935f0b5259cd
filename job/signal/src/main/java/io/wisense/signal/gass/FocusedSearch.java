package io.wisense.signal.gass;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.schemas.State;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.RateEvidence;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Sampling;
import io.wisense.signal.Second;
import io.wisense.signal.Stamp;
import io.wisense.signal.Stateful;
import io.wisense.signal.chests.ChestLocator;
import io.wisense.signal.chests.MachineCanceller;
import io.wisense.signal.chests.Reflection;
import io.wisense.signal.chests.SlowWindow;
import io.wisense.signal.math.Series;
import io.wisense.signal.motion.MotionRun;
import io.wisense.signal.rhythm.Band;
import io.wisense.signal.rhythm.Periodogram;
import io.wisense.signal.rhythm.RateBelief;
import io.wisense.signal.windowing.Window;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The default's GASS. It finds where the sleeper's chest moves, or in a weak signal the likeliest
 * breathing frequency, and searches for the subcarriers that show it best and cancel anybody else.
 * It keeps that winner: a chest that stays in its place needs no new weights, and through a pause
 * they show that it is still.
 */
@Internal
public final class FocusedSearch implements SubcarrierSearch, Stateful {
  /** Real people who were merely swaying had a clarity of up to 24. */
  private static final double MIN_LONE_CLARITY = 25;

  private static final int MIN_SCANNED_S = 8;

  /** While a run of still frames is young, search each time it has grown by this share. */
  private static final int GROWTH = 8;

  private static final int UNCONFIRMED_INTERVAL_S = 2;
  private static final int LOOK_INTERVAL_S = 5;
  private static final int SETTLED_INTERVAL_S = 20;

  /** Someone who comes in moves, which starts a new run; a room this long empty can wait. */
  private static final int SEEKING_S = 120;

  /** A reflection that has turned by less than this squared cosine keeps its winner. */
  private static final double UNCHANGED = 0.97;

  private final SubcarrierChoice choice;
  private final boolean cancels;
  private ChestLocator locator = new ChestLocator();
  private MachineCanceller machines = new MachineCanceller();
  private long lastSeenMs;
  private @Nullable Winner winner;
  private @Nullable Winner otherWinner;
  private int subcarriers;
  private long lookedAtS;
  private long searchedAtS;
  private long lastStillS;
  private long lastEndS;
  private long unsettledS;
  private final RateBelief belief = new RateBelief();

  /** What the last look's scan has found; null if the sleeper's reflection needed none. */
  private @Nullable RateEvidence lines;

  /** Without {@code cancels}, a second person is found but left in the waveform. */
  public FocusedSearch(SubcarrierChoice choice, boolean cancels) {
    this.choice = choice;
    this.cancels = cancels;
  }

  @Override
  public Second<RatioStreams> apply(Second<Window> second) {
    Stamp stamp = second.stamp();
    long timeMs = stamp.time().toEpochMilli();
    if (Math.abs(timeMs - lastSeenMs) > Sampling.MAX_UNSEEN_S * 1000L) {
      machines.interrupted();
    }
    if (stamp.notice() != RoomNotice.NONE) {
      machines.hear(stamp.notice());
      forgetPeople();
    }
    if (second.verdict() != State.POOR_SIGNAL) {
      lastSeenMs = timeMs;
      machines.pass(stamp.movement());
      locator.pass(stamp.movement());
      if (stamp.movement().isWalk()) {
        belief.forget();
      }
    }
    return SubcarrierSearch.super.apply(second);
  }

  private void forgetPeople() {
    locator = new ChestLocator();
    belief.forget();
    lines = null;
    winner = null;
  }

  @Override
  public RatioStreams streams(Window window, long endS) {
    noteDisturbance(window, endS);
    unsettledS++;
    boolean unmasked = false;
    if (winner == null || window.stillS() - lookedAtS >= lookIntervalS(window)) {
      lookedAtS = window.stillS();
      unmasked = look(window, endS);
    } else if (lines != null) {
      belief.next(lines, false);
    }
    boolean breathes = locator.isOtherInView() || (hasRhythm() && !machines.isCancelling());
    machines.see(locator.sighting(), breathes, locator.sleeper());
    return new RatioStreams.Weighted(
        window,
        requireNonNull(winner),
        locator
            .sighting()
            .among(
                window.vibration(),
                machines.isCancelling(),
                unmasked,
                locator.showsStranger(),
                lines),
        otherWinner);
  }

  private void noteDisturbance(Window window, long endS) {
    if (subcarriers != window.rows().count()) {
      if (subcarriers > 0) {
        forgetPeople();
        machines = new MachineCanceller();
      }
      subcarriers = window.rows().count();
    }
    boolean newRun =
        window.stillS() - lastStillS != endS - lastEndS || window.stillS() <= lastStillS;
    if (newRun) {
      lookedAtS = -SETTLED_INTERVAL_S;
      searchedAtS = -SETTLED_INTERVAL_S;
      unsettledS = 0;
      belief.doubt();
    }
    if (newRun || window.gaps().lastStepS() > 1 || window.gaps().calmS() == 0) {
      locator.disturbed();
      lines = newRun ? null : lines;
    }
    lastStillS = window.stillS();
    lastEndS = endS;
  }

  private long lookIntervalS(Window window) {
    if (locator.isSleeperUnconfirmed() && window.gaps().calmS() <= Band.SHORT_S) {
      return Math.min(UNCONFIRMED_INTERVAL_S, window.stillS() / GROWTH);
    }
    return Math.min(LOOK_INTERVAL_S, window.stillS() / GROWTH);
  }

  /** Returns true if it has found that what moves most is a machine, which is now cancelled. */
  private boolean look(Window window, long seed) {
    SlowWindow whole = SlowWindow.of(window.rows(), window.vibration());
    SlowWindow slow = machines.cancel(whole, window.vibration());
    Reflection before = locator.sleeper();
    boolean unmasked =
        locator
            .look(slow, window.gaps(), machines.leak())
            .filter(look -> machines.findsSweep(look, whole, window.gaps()))
            .isPresent();
    if (unmasked) {
      forgetPeople();
      slow = machines.cancel(whole, window.vibration());
    }
    follow(window, slow, before, seed);
    return unmasked;
  }

  private void follow(Window window, SlowWindow slow, @Nullable Reflection before, long seed) {
    boolean seen = locator.sighting().sleeper();
    boolean due =
        winner == null
            || machines.isCancelling()
            || window.stillS() - searchedAtS >= searchIntervalS(window);
    searchedAtS = due ? window.stillS() : searchedAtS;
    boolean needsRhythm = needsRhythm(window);
    lines = needsRhythm ? lines : null;
    if (needsRhythm && followsRhythm(window, slow, due, seed)) {
      otherWinner = null;
      return;
    }
    // A rhythm's own weights are better than those of a faint reflection.
    if (!(needsRhythm && hasRhythm())) {
      followSleeper(
          before,
          due && (seen || window.vibration().isPresent() || machines.isCancelling()),
          slow,
          seed);
    }
    followOther(slow, seed);
    unsettledS = seen ? 0 : unsettledS;
  }

  private void followOther(SlowWindow slow, long seed) {
    Reflection other = locator.other();
    otherWinner =
        other != null && locator.isOtherInView()
            ? search(focusOn(other, locator.sleeper(), slow), otherWinner, seed)
            : null;
  }

  private boolean needsRhythm(Window window) {
    // What is left of a machine has the clearest of rhythms.
    boolean besideMachine = machines.isCancelling() && locator.sleeper() != null;
    // A movement in the window may stand out more than the chest does.
    boolean plain = standsAlone() && window.gaps().calmS() >= Band.MAIN_S;
    return !besideMachine && !plain && locator.other() == null;
  }

  private void followSleeper(@Nullable Reflection before, boolean due, SlowWindow slow, long seed) {
    Reflection sleeper = locator.sleeper();
    Reflection other = locator.other();
    if (sleeper != null && (winner == null || other != null || due || hasTurned(before, sleeper))) {
      winner = search(focusOn(sleeper, other, slow), winner, seed);
    }
  }

  /** True if the sleeper's reflection needs no rhythm to be told from all else that moves. */
  private boolean standsAlone() {
    ChestSighting sighting = locator.sighting();
    return sighting.clarity()
        >= (sighting.isLively() ? ChestSighting.UNMISTAKABLE : MIN_LONE_CLARITY);
  }

  private boolean hasRhythm() {
    return lines != null && belief.isSure();
  }

  private long searchIntervalS(Window window) {
    boolean found = standsAlone();
    // A disturbance may have moved the chest.
    boolean settled = window.gaps().calmS() > Band.SHORT_S && (found || unsettledS > SEEKING_S);
    return settled ? Math.min(SETTLED_INTERVAL_S, window.stillS() / 2) : 0;
  }

  /** Scans for a rhythm, and returns true if the winner is now one for that rhythm. */
  private boolean followsRhythm(Window window, SlowWindow slow, boolean due, long seed) {
    // The breaths before a turn say nothing of the chest after it.
    int seconds = Math.min(slow.seconds(), window.gaps().sinceGapOfS(MotionRun.TURN_FRAMES));
    if (seconds < MIN_SCANNED_S) {
      lines = null;
      return false;
    }
    var scan = new LineScan(window.rows(), slow, seconds);
    lines = scan.evidence();
    belief.next(lines, false);
    LineScan.Line line = scan.at(belief.rateBpm());
    if (hasRhythm() && (machines.isCancelling() || !locator.adopt(line.reflection(), slow))) {
      lines = null;
    }
    if (hasRhythm() ? !due : locator.sleeper() != null || !due) {
      return false;
    }
    unsettledS = hasRhythm() ? 0 : unsettledS;
    winner = search(line.focus(), winner, seed);
    return true;
  }

  private Winner search(Focus focus, @Nullable Winner last, long seed) {
    return choice.choose(focus, last == null ? List.of() : List.of(last.genes()), seed);
  }

  private static boolean hasTurned(@Nullable Reflection before, Reflection now) {
    return before == null
        || Math.pow(Series.dot(before.direction(), now.direction()), 2) < UNCHANGED;
  }

  /** The fitness that keeps one reflection, and cancels another. */
  private Focus focusOn(Reflection kept, @Nullable Reflection cancelled, SlowWindow slow) {
    double[][] background =
        slow.cancelling(Stream.ofNullable(cancels ? cancelled : null).toList()).noise();
    return new Focus(
        Series.scaled(kept.direction(), Math.sqrt(kept.power())),
        new double[background.length],
        background);
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(searchedAtS);
    out.writeLong(lastStillS);
    out.writeLong(lastEndS);
    out.writeLong(unsettledS);
    out.writeLong(lookedAtS);
    out.writeLong(lastSeenMs);
    out.writeInt(subcarriers);
    machines.writeTo(out);
    locator.writeTo(out);
    Winner.write(winner, out);
    Winner.write(otherWinner, out);
    belief.writeTo(out);
    RateEvidence.write(lines, out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, formatVersion());
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    searchedAtS = in.readLong();
    lastStillS = in.readLong();
    lastEndS = in.readLong();
    unsettledS = in.readLong();
    if (formatVersion < 3) {
      in.readDouble();
    }
    if (formatVersion == 1) {
      boolean heldRhythm = in.readBoolean();
      winner = Winner.read(in);
      subcarriers = winner == null ? 0 : winner.numerator().length / 2;
      if (heldRhythm && winner != null) {
        locator.restore(winner.focus().reflection(Band.MAIN_S * Periodogram.SLOW_HZ));
      }
      return;
    }
    lookedAtS = in.readLong();
    lastSeenMs = in.readLong();
    subcarriers = in.readInt();
    machines.readFrom(in, formatVersion);
    locator.readFrom(in, formatVersion);
    winner = Winner.read(in);
    otherWinner = Winner.read(in);
    if (formatVersion > 2) {
      belief.readFrom(in);
      lines = RateEvidence.read(in);
    }
  }
}

package io.wisense.signal.chests;

import io.wisense.Internal;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.Series;
import io.wisense.signal.motion.MotionRun;
import io.wisense.signal.rhythm.Band;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows a person by where they are in the channel, and not by whichever movement is strongest at
 * the moment. It remembers the sleeper's reflection through pauses and restarts, and that of one
 * other person, so that neither is taken for the other.
 */
@Internal
public final class ChestLocator implements Stateful {
  /** Simulated empty rooms stay below a clarity of 3. */
  private static final double FAINT = 4;

  private static final double MIN_KNOWN_CLARITY = 3;

  /** Drift has 0.2 to 0.45 over 30 s, and real chests 0.4 to 0.85. */
  private static final double MIN_TO_AND_FRO = 0.4;

  /** An unmistakable reflection is no drift, and may show too few breaths for that test. */
  private static final double MIN_TO_AND_FRO_IF_UNMISTAKABLE = 0.25;

  private static final int MIN_SPAN_S = 6;
  private static final int PAUSE_SPAN_S = 8;

  /** A roommate 10 dB weaker mostly has this much in so short a span. */
  private static final double MIN_PAUSE_CLARITY = 6;

  /** Two people's breaths drift apart in this time, unless their rates are within 2 bpm. */
  private static final int MIN_SPAN_FOR_TWO_S = 25;

  /** Squared cosines: the same reflection again, and the same path. */
  private static final double SAME = 0.9;

  private static final double SAME_PATH = 0.6;

  /** Breathing varies by a factor of two in depth, and so of four in power. */
  private static final double POWER_RANGE = 4;

  /** Closer in power than this, either of two people may have been taken for the sleeper. */
  private static final double CROWDED_RANGE = 2;

  /** Three minutes. Their depths vary, and the doubt must not come and go with them. */
  private static final int CROWDED_LOOKS = 36;

  private static final double POWER_MEMORY_LOOKS = 8;

  /** Most visits to a bedside are over in half this time. */
  private static final int GUEST_S = 600;

  private final UsualChest usual = new UsualChest();
  private SecondChest other = new SecondChest();
  private @Nullable Reflection sleeper;

  /** True while the sleeper has not been seen since a disturbance, which may have moved them. */
  private boolean moved;

  /** True if the last disturbance did move them. */
  private boolean elsewhere;

  /** True once the sleeper has stood out in their present place as no drift does. */
  private boolean clear;

  private int crowdedForLooks;

  /** For how much longer a second person is one who has only just come. */
  private int guestS;

  private ChestSighting sighting = ChestSighting.NONE;

  public @Nullable Reflection sleeper() {
    return sleeper;
  }

  /** A second person who has been seen for long enough, whether or not they are in view now. */
  public @Nullable Reflection other() {
    return other.known();
  }

  public boolean isOtherInView() {
    return other.isInView();
  }

  public boolean isSleeperUnconfirmed() {
    return moved;
  }

  /** True if the sleeper's breathing has given way to somebody else's. */
  public boolean showsStranger() {
    return usual.showsStranger() && !(sighting.sleeper() && isOtherInView());
  }

  public ChestSighting sighting() {
    return sighting;
  }

  /**
   * Takes every second that has samples. A visitor may have been taken for the sleeper, so once
   * they have walked out, whoever is left must not be taken for the second person.
   */
  public void pass(Movement movement) {
    if (movement.isWalk() && guestS > 0) {
      other = new SecondChest();
    }
    boolean mayHaveCome = movement.isWalk() || movement == Movement.TURN;
    if (mayHaveCome || movement == Movement.IN_PLACE) {
      usual.bodyMoved();
    }
    guestS = mayHaveCome && other() == null ? GUEST_S : Math.max(0, guestS - 1);
  }

  /** Notes a gap in the window, or a new window. */
  public void disturbed() {
    moved = true;
    clear = false;
    sighting =
        new ChestSighting(sighting.strength(), sighting.floor(), 0, false, sighting.crowded());
  }

  /**
   * Looks at a window's last half minute, but not back beyond a movement of the body.
   *
   * @param leak see {@link MachineCanceller#leak}
   * @return empty if too little has passed since that movement
   */
  public Optional<BandLook> look(SlowWindow window, Gaps gaps, double leak) {
    int undisturbedS = gaps.sinceGapOfS(moved || elsewhere ? 1 : MotionRun.TURN_FRAMES);
    if (undisturbedS < MIN_SPAN_S) {
      return Optional.empty();
    }
    var whitening = new Cholesky(window.noise(), 0);
    var look = new BandLook(window, whitening, Math.min(Band.MAIN_S, undisturbedS));
    other.startLook();
    boolean couldTellTwo = gaps.undisturbedS() >= MIN_SPAN_FOR_TWO_S;
    boolean seen = false;
    if (look.strength(0) > leak && isChest(look)) {
      List<Reflection> two =
          couldTellTwo && look.strength(1) > leak && other.mayHoldTwo(look)
              ? other.twoPeople(new BandLook(window, whitening, gaps.undisturbedS()))
              : List.of();
      seen = two.isEmpty() ? assignOne(look) : assignTwo(two.get(0), two.get(1), look);
    }
    if (!seen || !isOtherInView()) {
      usual.see(look);
    }
    lookIntoPause(look, window, whitening, leak);
    other.endLook(couldTellTwo);
    sighting = sightingAfter(look, seen);
    return Optional.of(look);
  }

  /**
   * What is left while the strongest reflection rests shows who else is there, or where it went.
   */
  private void lookIntoPause(BandLook look, SlowWindow window, Cholesky whitening, double leak) {
    if (look.spanS() > PAUSE_SPAN_S
        && look.clarity(0) >= ChestSighting.CLEAR
        && look.recentShare() < 1 / POWER_RANGE) {
      var latest = new BandLook(window, whitening, PAUSE_SPAN_S);
      if (latest.clarity(0) >= MIN_PAUSE_CLARITY && latest.strength(0) > leak && isChest(latest)) {
        assignOne(latest);
      }
    }
  }

  private ChestSighting sightingAfter(BandLook look, boolean seen) {
    clear |= seen && look.clarity(0) >= ChestSighting.CLEAR && look.spanS() >= Band.SHORT_S;
    crowdedForLooks = isCrowded() ? CROWDED_LOOKS : Math.max(0, crowdedForLooks - 1);
    return new ChestSighting(
        isOtherInView() && !seen ? 0 : look.strength(0),
        look.floor(),
        look.spanS(),
        seen,
        crowdedForLooks > 0 && other() != null);
  }

  /** Takes a rhythm's reflection for the sleeper's, unless it is plainly somebody else's. */
  public boolean adopt(Reflection rhythm, SlowWindow window) {
    if (sighting.isCalm()
        && isOther(rhythm, new BandLook(window, new Cholesky(window.noise(), 0), MIN_SPAN_S))) {
      return false;
    }
    follow(rhythm);
    return true;
  }

  /** Takes over the reflection that a saved search had held. */
  public void restore(Reflection held) {
    sleeper = held;
  }

  private boolean isChest(BandLook look) {
    double clarity = look.clarity(0);
    if (sleeper != null
        && clarity >= MIN_KNOWN_CLARITY
        && (!moved || look.toAndFro(0) >= MIN_TO_AND_FRO_IF_UNMISTAKABLE)
        && look.pathOverlap(sleeper, look.reflection(0)) >= SAME_PATH) {
      return true;
    }
    return clarity >= FAINT
        && (other.likeness(look.reflection(0), sleeper, look) > 0
            || look.toAndFro(0)
                >= (clarity >= ChestSighting.UNMISTAKABLE
                    ? MIN_TO_AND_FRO_IF_UNMISTAKABLE
                    : MIN_TO_AND_FRO));
  }

  /** Decides whose the only reflection is. True if it is the sleeper's. */
  private boolean assignOne(BandLook look) {
    Reflection only = look.reflection(0);
    // Among fidgeting, one person fills many directions by turns.
    if (look.floor() < ChestSighting.CALM_FLOOR && isOther(only, look)) {
      if (other.likeness(only, sleeper, look) > 0
          || other() == null
          || look.spanS() >= MIN_SPAN_FOR_TWO_S) {
        other.see(only, true, look);
      }
      return false;
    }
    Reflection held = moved ? null : sleeper;
    if (held != null
        && look.clarity(0) < ChestSighting.CLEAR
        && look.pathOverlap(held, only) < SAME_PATH) {
      return false;
    }
    followUnlessResting(only, look);
    return true;
  }

  /**
   * Whoever is in a known place keeps their name. Of two strangers, the stronger is the sleeper.
   */
  private boolean assignTwo(Reflection stronger, Reflection weaker, BandLook look) {
    boolean swapped =
        likeness(weaker, look) + other.likeness(stronger, sleeper, look)
            > likeness(stronger, look) + other.likeness(weaker, sleeper, look);
    followUnlessResting(swapped ? weaker : stronger, look);
    other.see(swapped ? stronger : weaker, false, look);
    return true;
  }

  private double likeness(Reflection seen, BandLook look) {
    double overlap = sleeper == null || other() == null ? 0 : look.overlap(sleeper, seen);
    return overlap >= SAME_PATH ? overlap : 0;
  }

  /** As a pause fills the window, the strongest direction creeps toward the other person. */
  private void followUnlessResting(Reflection seen, BandLook look) {
    Reflection held = moved ? null : sleeper;
    if (held == null
        || other() == null
        || seen.power() > held.power() / 2
        || look.overlap(held, seen) > SAME) {
      follow(seen);
    }
  }

  private boolean isOther(Reflection seen, BandLook look) {
    Reflection known = sleeper;
    Reflection second = other();
    if (known == null) {
      return false;
    }
    if (second == null) {
      return !moved
          && clear
          && seen.power() < known.power() / POWER_RANGE
          && look.pathOverlap(known, seen) < SAME_PATH;
    }
    double theirs = other.likeness(seen, sleeper, look);
    double own = likeness(seen, look);
    // In a place where neither was, it is whoever was about as strong.
    boolean weak = seen.power() < Math.sqrt(known.power() * second.power());
    return theirs > 0 ? own < SAME : weak && own == 0;
  }

  private void follow(Reflection seen) {
    if (moved && sleeper != null) {
      elsewhere = Math.pow(Series.dot(sleeper.direction(), seen.direction()), 2) < SAME;
    }
    sleeper =
        sleeper == null || moved
            ? seen
            : seen.withPower(
                sleeper.power() * Math.pow(seen.power() / sleeper.power(), 1 / POWER_MEMORY_LOOKS));
    moved = false;
  }

  private boolean isCrowded() {
    Reflection second = other();
    return sleeper != null && second != null && sleeper.power() < CROWDED_RANGE * second.power();
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Reflection.write(sleeper, out);
    other.writeTo(out);
    out.writeBoolean(moved);
    out.writeBoolean(elsewhere);
    out.writeBoolean(clear);
    out.writeInt(crowdedForLooks);
    out.writeDouble(sighting.strength());
    out.writeDouble(sighting.floor());
    out.writeInt(sighting.spanS());
    out.writeBoolean(sighting.sleeper());
    out.writeBoolean(sighting.crowded());
    out.writeInt(guestS);
    usual.writeTo(out);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, NEWEST_FORMAT_VERSION);
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    sleeper = Reflection.read(in);
    other.readFrom(in);
    moved = in.readBoolean();
    elsewhere = in.readBoolean();
    clear = in.readBoolean();
    crowdedForLooks = in.readInt();
    sighting =
        new ChestSighting(
            in.readDouble(), in.readDouble(), in.readInt(), in.readBoolean(), in.readBoolean());
    if (formatVersion > 2) {
      guestS = in.readInt();
      usual.readFrom(in);
    }
  }
}

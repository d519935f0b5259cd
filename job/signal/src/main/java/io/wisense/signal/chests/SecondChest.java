package io.wisense.signal.chests;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a second person: where they are in the channel, and how surely. */
final class SecondChest implements Stateful {
  /** Simulated drift reaches a clarity of 5 beside a chest, and now and then more. */
  private static final double MIN_CLARITY = 6;

  /**
   * Real drift reaches 11, and must not pass for a sleeper beside whom the real one is the second.
   */
  private static final double MIN_FIRST_CLARITY = 16;

  /** One person's bend leaves 0.1 to 0.4 unexplained, and a second person 0.6 and more. */
  private static final double MIN_OWN_SHARE = 0.55;

  /** Drift has 0.2 to 0.4 over a minute, and an irregular chest 0.3 and more. */
  private static final double MIN_TO_AND_FRO = 0.38;

  private static final double MIN_TO_AND_FRO_IF_CLEAR = 0.33;

  /** Chests have 0.4 to 1, and the bends of a few sighs less. */
  private static final double MIN_STEADINESS = 0.35;

  /** Above this squared cosine, the second direction is the first one's own path. */
  private static final double SAME_PATH = 0.6;

  /** The squared cosine at which a reflection is this person's again. */
  private static final double SAME = 0.6;

  /** Over minutes, a person's breaths vary by a factor of 2.5 in depth. */
  private static final double POWER_RANGE = 6;

  /** A second person counts after this many looks, and is forgotten after this many without. */
  private static final int PROVING_LOOKS = 4;

  private static final int MAX_CREDIT = 60;

  /** In one look two people's breaths are related by chance, so the place is a mean of several. */
  private static final double PLACE_MEMORY_LOOKS = 8;

  private static final double ALONE_SHARE = 0.8;

  private @Nullable Reflection place;
  private int credit;
  private int looksAtPlace;
  private boolean inView;

  /** Their reflection once they have been seen for long enough, whether or not they are in view. */
  @Nullable Reflection known() {
    return credit >= PROVING_LOOKS ? place : null;
  }

  boolean isInView() {
    return inView && known() != null;
  }

  /**
   * How much a reflection is like theirs: a squared cosine, or 0 if that is too small. Only what
   * lies beside the sleeper's reflection counts, since two people who breathe at once show no more.
   */
  double likeness(Reflection seen, @Nullable Reflection sleeper, BandLook look) {
    Reflection theirs = known();
    if (theirs == null || sleeper == null) {
      return 0;
    }
    Reflection was = look.beside(theirs, sleeper);
    Reflection is = look.beside(seen, sleeper);
    double overlap = look.overlap(was, is);
    return overlap >= SAME
            && Math.max(was.power() / is.power(), is.power() / was.power()) <= POWER_RANGE
        ? overlap
        : 0;
  }

  /** True if a look has more than one person's worth of directions. */
  boolean mayHoldTwo(BandLook look) {
    boolean firstIsChest =
        look.clarity(0) >= MIN_FIRST_CLARITY && look.toAndFro(0) >= MIN_TO_AND_FRO_IF_CLEAR;
    return (firstIsChest || known() != null)
        && look.floor() < ChestSighting.CALM_FLOOR
        && look.clarity(1) >= MIN_CLARITY - 1;
  }

  /** The reflections of two people, the stronger first; empty if a look shows only one. */
  List<Reflection> twoPeople(BandLook look) {
    for (int rank = 1;
        rank <= 2 && look.clarity(rank) >= MIN_CLARITY - (known() == null ? 0 : 2);
        rank++) {
      boolean again = likeness(look.reflection(rank), look.reflection(0), look) > 0;
      if (look.pathOverlap(look.reflection(0), look.reflection(rank)) < SAME_PATH
          && (again || isIndependentChest(look, rank))) {
        return look.unmixed(rank);
      }
    }
    return List.of();
  }

  private static boolean isIndependentChest(BandLook look, int rank) {
    return look.toAndFro(rank)
            >= (look.clarity(rank) >= ChestSighting.CLEAR
                ? MIN_TO_AND_FRO_IF_CLEAR
                : MIN_TO_AND_FRO)
        && look.steadiness(rank) >= MIN_STEADINESS
        && look.ownShare(rank) >= MIN_OWN_SHARE;
  }

  void startLook() {
    inView = false;
  }

  /** Notes them in view. Seen alone, their reflection is exact. */
  void see(Reflection seen, boolean alone, BandLook look) {
    looksAtPlace = place != null && look.overlap(place, seen) >= SAME / 2 ? looksAtPlace + 1 : 1;
    double share = Math.max(alone ? ALONE_SHARE : 1 / PLACE_MEMORY_LOOKS, 1.0 / looksAtPlace);
    place = place == null ? seen : place.toward(seen, share);
    inView = true;
  }

  /** Ends a look; {@code couldTell} if it was long enough to show two people. */
  void endLook(boolean couldTell) {
    if (inView) {
      credit = Math.min(MAX_CREDIT, credit + (credit < PROVING_LOOKS ? 1 : PROVING_LOOKS));
    } else if (couldTell) {
      credit = Math.max(0, credit - 1);
    }
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Reflection.write(place, out);
    out.writeInt(credit);
    out.writeInt(looksAtPlace);
    out.writeBoolean(inView);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    place = Reflection.read(in);
    credit = in.readInt();
    looksAtPlace = in.readInt();
    inView = in.readBoolean();
  }
}

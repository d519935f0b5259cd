package io.wisense.signal.chests;

import io.wisense.signal.ChestSighting;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How the sleeper has breathed since they last moved, and whether somebody else has taken over.
 * With 52 subcarriers, two chests seldom lie in directions that one look tells apart. But when the
 * sleeper stops, what is left is much weaker, and differs in its place or its rate.
 */
final class UsualChest implements Stateful {
  /** Three minutes, so that a spell of deep breaths does not become the usual. */
  private static final int LOOKS = 36;

  /** Forty seconds. With twenty, the deep breaths just after a turn became the usual. */
  private static final int MIN_LOOKS = 8;

  /** Below this, drift turns a chest's direction as far as another person would. */
  private static final double MIN_CLARITY = 8;

  /** Of the usual power. A roommate 10 dB weaker leaves 0.04 to 0.5 with 52 subcarriers. */
  private static final double DWINDLED_SHARE = 0.4;

  private static final double BACK_SHARE = 0.65;

  /** Either of these alone makes a stranger. Four in five shallow spells stay within both. */
  private static final double OTHER_PLACE = 0.2;

  private static final double OTHER_RATE_BPM = 3;

  /** The seven complex rows that cleaning makes of a 20 MHz channel. */
  private static final int NARROW_DIMENSIONS = 14;

  /**
   * A wider channel tells two chests' paths apart, so one in the sleeper's path is theirs. Without
   * this, eight restless hours had four more false alerts, and one more stop in 40 was told.
   */
  private static final double MAX_WIDE_OVERLAP = 0.7;

  /** A roommate's rate wanders, and must not make them the sleeper when it comes near. */
  private static final double STILL_UNLIKE = 0.5;

  /** Simulated empty rooms stay below 3, and what a lone stop leaves is no stranger. */
  private static final double MIN_REST_CLARITY = 4;

  /** A look holds the breaths before a stop for this many more looks. */
  private static final int MIXED_LOOKS = 2;

  /** After this many, weak breathing that is like the sleeper's has become the usual. */
  private static final int SETTLED_LOOKS = 24;

  private static final double MEMORY_LOOKS = 6;
  private static final double SAME_PLACE = 0.6;
  private static final double POWER_RANGE = 3;

  private double[] powers = new double[0];
  private double[] ratesBpm = new double[0];
  private @Nullable Reflection place;

  /** What has been seen since the breathing dwindled; null if it has not. */
  private @Nullable Reflection rest;

  private double restBpm;
  private int restLooks;
  private boolean stranger;

  /** True if a body has moved since the stranger was last seen. */
  private boolean moved;

  /** True if the breathing that is left is not the sleeper's. */
  boolean showsStranger() {
    return stranger;
  }

  /** A carer who comes and goes leaves a stranger where they were, but a turn changes all. */
  void bodyMoved() {
    moved = stranger;
    if (!stranger) {
      forget();
    }
  }

  void see(BandLook look) {
    Reflection seen = look.reflection(0);
    if (moved && rest != null && look.spanS() >= Band.SHORT_S) {
      moved = false;
      if (seen.power() > POWER_RANGE * rest.power() || look.pathOverlap(rest, seen) < SAME_PLACE) {
        forget();
      }
    }
    if (look.spanS() < Band.MAIN_S || look.floor() >= ChestSighting.CALM_FLOOR) {
      return;
    }
    double share = powers.length < MIN_LOOKS ? 1 : seen.power() / Series.quantile(powers, 0.5);
    if (place != null && hasDwindled(look, place, share)) {
      compare(look, place, share);
    } else {
      forgetRest();
      learn(look, share);
    }
  }

  /** Full breaths in the usual place end it before they have filled the look. */
  private boolean hasDwindled(BandLook look, Reflection usual, double share) {
    boolean back =
        share * look.recentShare() >= BACK_SHARE
            && look.overlap(usual, look.reflection(0)) >= 1 - OTHER_PLACE / 2;
    return !back && share < (rest == null ? DWINDLED_SHARE : BACK_SHARE);
  }

  private void learn(BandLook look, double share) {
    if (look.clarity(0) >= MIN_CLARITY) {
      Reflection seen = look.reflection(0);
      powers = Series.appended(powers, LOOKS, seen.power());
      ratesBpm = Series.appended(ratesBpm, LOOKS, look.rateBpm());
      double step = share < BACK_SHARE ? 0 : 1 / Math.min(MEMORY_LOOKS, powers.length);
      place = place == null ? seen : place.toward(seen, step);
    }
  }

  private void compare(BandLook look, Reflection usual, double share) {
    restLooks++;
    double step = 1 / Math.max(1, Math.min(MEMORY_LOOKS, restLooks - MIXED_LOOKS));
    rest = rest == null ? look.reflection(0) : rest.toward(look.reflection(0), step);
    restBpm += step * (look.rateBpm() - restBpm);
    double unlikeness =
        (1 - look.overlap(usual, rest)) / OTHER_PLACE
            + Math.abs(restBpm - Series.quantile(ratesBpm, 0.5)) / OTHER_RATE_BPM;
    double needed = Math.max(1, Math.pow(share / DWINDLED_SHARE, 2));
    stranger =
        stranger
            ? unlikeness > STILL_UNLIKE
            : look.clarity(0) >= MIN_REST_CLARITY
                && unlikeness > needed
                && mayBeAnother(look, usual, rest);
    if (!stranger && restLooks >= SETTLED_LOOKS) {
      forget();
    }
  }

  private static boolean mayBeAnother(BandLook look, Reflection usual, Reflection rest) {
    return usual.direction().length <= NARROW_DIMENSIONS
        || look.pathOverlap(usual, rest) < MAX_WIDE_OVERLAP;
  }

  private void forget() {
    powers = new double[0];
    ratesBpm = new double[0];
    place = null;
    forgetRest();
  }

  private void forgetRest() {
    rest = null;
    restLooks = 0;
    stranger = false;
    moved = false;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(powers, out);
    Series.write(ratesBpm, out);
    Reflection.write(place, out);
    Reflection.write(rest, out);
    out.writeDouble(restBpm);
    out.writeInt(restLooks);
    out.writeBoolean(stranger);
    out.writeBoolean(moved);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    powers = Series.read(in);
    ratesBpm = Series.read(in);
    place = Reflection.read(in);
    rest = Reflection.read(in);
    restBpm = in.readDouble();
    restLooks = in.readInt();
    stranger = in.readBoolean();
    moved = in.readBoolean();
  }
}

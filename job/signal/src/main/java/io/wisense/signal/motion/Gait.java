package io.wisense.signal.motion;

import io.wisense.signal.Movement;
import io.wisense.signal.Stateful;
import io.wisense.signal.math.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Tells from the pace of one movement whether it holds a walk, and how it began and ended. The
 * paces of walks and of turns overlap, so this can rule an exit out but never prove one.
 */
final class Gait implements Stateful {
  /**
   * The briskness above which five seconds are a walk. Of recordings of eleven people, 21 of 22
   * walks reach it, no fall, and 4 of 22 lyings-down. Simulated slow turns do in 1 case of 60.
   */
  private static final double WALKING = 0.2;

  private static final int SPAN_S = 5;

  /** One jerk must not make five slow seconds brisk. */
  private static final double MAX_SPEED = 0.45;

  /** A slow walker keeps their direction, and a turning body does not. */
  private static final double STEADINESS_WEIGHT = 0.1;

  /** A quick turn of 5 s is as brisk as a walk, and touches six frames. */
  private static final int MIN_WALK_FRAMES = 7;

  /** A movement that has gone on this long when it proves a walk began slowly. */
  private static final int RISE_FRAMES = 8;

  /** Lying down takes 2 s at least. One simulated walk in four ends as slowly. */
  private static final int SETTLE_FRAMES = 2;

  /** Hardly any walk ends in as many slow seconds. */
  private static final int LIE_DOWN_FRAMES = 8;

  /** A second of motion touches two frames. */
  private static final int TURN_FRAMES = 3;

  private double[] recent = new double[0];
  private double[] swirl = new double[0];
  private int frames;
  private int unbrokenFrames;
  private int slowFrames;
  private boolean brisk;
  private boolean walked;
  private boolean rose;

  boolean hasBegun() {
    return frames > 0;
  }

  /** Takes a frame in which a body moves. */
  void step(Pace pace) {
    double steadiness = swirl.length == pace.swirl().length ? Series.dot(swirl, pace.swirl()) : 0;
    double briskness = Math.min(pace.speed(), MAX_SPEED) + STEADINESS_WEIGHT * steadiness;
    swirl = pace.swirl();
    recent = Series.tail(Arrays.copyOf(recent, recent.length + 1), SPAN_S);
    recent[recent.length - 1] = briskness;
    frames++;
    unbrokenFrames++;
    boolean walks = recent.length == SPAN_S && Series.mean(recent) > WALKING;
    rose |= walks && !brisk && !walked && frames >= RISE_FRAMES;
    brisk |= walks;
    walked |= brisk && unbrokenFrames >= MIN_WALK_FRAMES;
    slowFrames = walks && briskness > WALKING ? 0 : slowFrames + 1;
  }

  /** Takes a frame in which it rests. Two short movements do not add up to a walk. */
  void rest() {
    swirl = new double[0];
    recent = walked ? recent : new double[0];
    unbrokenFrames = 0;
    brisk = false;
  }

  /** What the movement was, now that it is over. */
  Movement verdict(boolean roomIsAsItWas) {
    if (roomIsAsItWas || frames < TURN_FRAMES) {
      return walked ? Movement.PASSING : Movement.IN_PLACE;
    }
    if (!walked || slowFrames >= LIE_DOWN_FRAMES) {
      return Movement.TURN;
    }
    if (slowFrames >= SETTLE_FRAMES) {
      return Movement.WALK_AND_SETTLE;
    }
    return rose ? Movement.RISE_AND_WALK : Movement.WALK;
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    Series.write(recent, out);
    Series.write(swirl, out);
    out.writeInt(frames);
    out.writeInt(unbrokenFrames);
    out.writeInt(slowFrames);
    out.writeBoolean(brisk);
    out.writeBoolean(walked);
    out.writeBoolean(rose);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    recent = Series.read(in);
    swirl = Series.read(in);
    frames = in.readInt();
    unbrokenFrames = in.readInt();
    slowFrames = in.readInt();
    brisk = in.readBoolean();
    walked = in.readBoolean();
    rose = in.readBoolean();
  }
}

package io.wisense.signal.chests;

import io.wisense.Internal;
import io.wisense.signal.ChestSighting;
import io.wisense.signal.Gaps;
import io.wisense.signal.Movement;
import io.wisense.signal.RoomNotice;
import io.wisense.signal.Stateful;
import io.wisense.signal.Vibration;
import io.wisense.signal.math.Cholesky;
import io.wisense.signal.math.Series;
import io.wisense.signal.rhythm.Band;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slow movement of machines, which is as regular as breathing can be. It is known by its
 * company, if it lies where an oscillating fan's blades are or has moved in this room while nobody
 * was there, or by an {@link Orbit} that is too wide for a chest.
 */
@Internal
public final class MachineCanceller implements Stateful {
  /** A reflection counts from this clarity, and from this share of the strongest. */
  private static final double MIN_CLARITY = 5;

  private static final double MIN_SHARE = 0.002;

  /** Noise alone mostly has less in its second direction, and its orbit need not be looked at. */
  private static final double MIN_ORBIT_CLARITY = 2;

  /**
   * Drift stays below this clarity, and a person who has it is found long before a room is empty.
   */
  private static final double STARTED_CLARITY = 15;

  /** It must also have started: a far chest that went unnoticed does not grow by this much. */
  private static final double STARTED_GROWTH = 5;

  /**
   * A body in the room turns a machine's reflection a little, to a squared cosine of about 0.95.
   */
  private static final double MIN_OVERLAP = 0.8;

  private static final double POWER_RANGE = 4;

  /** A ratio bends a wide sweep, so that up to 0.4% of its power is left in other directions. */
  private static final double LEAK_SHARE = 0.008;

  /** What is too weak to be cancelled has up to 8, and can still be a clear line. */
  private static final double MIN_LEAK = 15;

  private final QuietSpell quiet = new QuietSpell();

  /** What has moved in the empty room, the strongest first. */
  private List<Reflection> learnt = List.of();

  /** The last person who was seen clearly. They may not have left after all. */
  private @Nullable Reflection lastPerson;

  /** What the cancelled machines may still put into a direction; 0 if there are none. */
  private double leak;

  /** True if the last look found a machine that moves slowly. */
  public boolean isCancelling() {
    return leak > 0;
  }

  /** The strength that a reflection must exceed to be more than what is left of the machines. */
  public double leak() {
    return leak;
  }

  /** Takes a second that has samples. */
  public void pass(Movement movement) {
    quiet.pass(movement);
  }

  /** Takes a second with a window, and what was last seen in it beside the machines. */
  public void see(ChestSighting sighting, boolean hasRhythm, @Nullable Reflection sleeper) {
    quiet.see(sighting, hasRhythm);
    if (sighting.clarity() >= ChestSighting.CLEAR && !quiet.isLongEnough()) {
      lastPerson = sleeper;
    }
  }

  /** Notes that data was missing for a while, in which anybody may have come. */
  public void interrupted() {
    quiet.end();
  }

  /** Takes an installer's word. */
  public void hear(RoomNotice notice) {
    learnt = List.of();
    lastPerson = null;
    if (notice == RoomNotice.EMPTY_ROOM) {
      quiet.declare();
    } else {
      quiet.end();
    }
  }

  /** Learns what goes round in a look as an oscillating fan does, and returns true if it has. */
  public boolean findsSweep(BandLook look, SlowWindow window, Gaps gaps) {
    boolean sweeps =
        !isCancelling()
            && Math.min(window.seconds(), gaps.undisturbedS()) >= Orbit.SPAN_S
            && look.clarity(1) >= MIN_ORBIT_CLARITY
            && look.orbit(window).isSweep();
    learnt = sweeps ? List.of(look.reflection(0), look.reflection(1)) : learnt;
    return sweeps;
  }

  /** The window, with the machines that run in it counted as noise. */
  public SlowWindow cancel(SlowWindow window, Vibration vibration) {
    leak = 0;
    if (learnt.isEmpty() && !vibration.sweeps() && !quiet.isLongEnough()) {
      return window;
    }
    var look =
        new BandLook(
            window, Cholesky.ofEqualNoise(window.rows().length, window.whiteNoise()), Band.MAIN_S);
    List<Reflection> moving =
        IntStream.range(0, BandLook.DIRECTIONS - 1)
            .filter(
                rank ->
                    look.clarity(rank) >= MIN_CLARITY
                        && look.strength(rank) >= MIN_SHARE * look.strength(0))
            .mapToObj(look::reflection)
            .toList();
    if (moving.isEmpty()) {
      return window;
    }
    var machines = new ArrayList<Reflection>();
    if (quiet.isLongEnough() && hasStarted(look)) {
      learn(moving, look);
      machines.addAll(moving);
    } else if (!learnt.isEmpty() && isRunning(learnt.get(0), moving)) {
      learnt.forEach(known -> within(moving, known.direction()).ifPresent(machines::add));
    }
    // A fan's body moves in both of its blades' directions, and a chest in one at most.
    List<Reflection> body =
        vibration.directions().stream().flatMap(blades -> within(moving, blades).stream()).toList();
    if (vibration.sweeps() && body.size() == vibration.directions().size()) {
      machines.addAll(body);
    }
    leak = machines.isEmpty() ? 0 : Math.max(LEAK_SHARE * look.strength(0), MIN_LEAK);
    return window.cancelling(machines);
  }

  /** As a machine runs down, its last looks must not replace what it usually does. */
  private void learn(List<Reflection> moving, BandLook look) {
    boolean runsDown =
        !learnt.isEmpty()
            && learnt.get(0).power() > 2 * moving.get(0).power()
            && look.overlap(learnt.get(0), moving.get(0)) >= MIN_OVERLAP;
    learnt = runsDown ? learnt : moving;
  }

  private boolean hasStarted(BandLook look) {
    return (quiet.isDeclared() && learnt.isEmpty())
        || (look.clarity(0) >= STARTED_CLARITY
            && look.strength(0) >= STARTED_GROWTH * quiet.quietStrength()
            && (lastPerson == null || !isRunning(lastPerson, List.of(look.reflection(0)))));
  }

  private static boolean isRunning(Reflection known, List<Reflection> moving) {
    return within(moving, known.direction())
        .filter(
            now ->
                Math.max(now.power() / known.power(), known.power() / now.power()) <= POWER_RANGE)
        .isPresent();
  }

  /** What a direction is now: its part within all that moves, if that is most of it. */
  private static Optional<Reflection> within(List<Reflection> moving, double[] direction) {
    double[] part = new double[direction.length];
    double power = 0;
    for (Reflection each : moving) {
      double cosine = Series.dot(each.direction(), direction);
      Series.addScaled(part, each.direction(), cosine);
      power += cosine * cosine * each.power();
    }
    return Series.dot(part, part) < MIN_OVERLAP
        ? Optional.empty()
        : Optional.of(Reflection.along(part, 0).withPower(power));
  }

  @Override
  public void writeTo(DataOutput out) throws IOException {
    quiet.writeTo(out);
    for (Reflection each : learnt) {
      Reflection.write(each, out);
    }
    Reflection.write(null, out);
    Reflection.write(lastPerson, out);
    out.writeDouble(leak);
  }

  @Override
  public void readFrom(DataInput in) throws IOException {
    readFrom(in, NEWEST_FORMAT_VERSION);
  }

  @Override
  public void readFrom(DataInput in, int formatVersion) throws IOException {
    quiet.readFrom(in, formatVersion);
    var saved = new ArrayList<Reflection>();
    for (Reflection each = Reflection.read(in); each != null; each = Reflection.read(in)) {
      saved.add(each);
    }
    learnt = saved;
    lastPerson = Reflection.read(in);
    leak = in.readDouble();
  }
}

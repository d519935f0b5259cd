package io.wisense.signal.motion;

import static io.wisense.simulator.Activity.EMPTY;
import static io.wisense.simulator.Activity.PAUSE;
import static io.wisense.simulator.Activity.SHIFTING;
import static io.wisense.simulator.Activity.STROLLING;
import static io.wisense.simulator.Activity.TURNING;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.signal.Movement;
import io.wisense.signal.cleaning.StaticRatio;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedBatches;
import io.wisense.simulator.paths.Door;
import io.wisense.simulator.paths.Visit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Twenty simulated rooms for each kind of movement. The kinds overlap, so one may be mistaken. */
class MovementGaugeTest {
  private static final Episode BEFORE = Episode.breathing(15, 12.4);
  private static final Episode STILL = Episode.of(PAUSE, 6);

  /** The last verdict in each room. */
  private static List<Movement> verdicts(boolean ht40, LongFunction<Scene> scene) {
    return LongStream.range(7000, 7020)
        .parallel()
        .mapToObj(seed -> lastVerdict(scene.apply(seed).withLink(50, ht40)))
        .toList();
  }

  private static Movement lastVerdict(Scene scene) {
    var framing = new Framing();
    var cleaning = new StaticRatio(true, true);
    var motion = new FastEnergy(true);
    var told = new ArrayList<Movement>();
    var batches =
        new SimulatedBatches("bed", scene, Instant.EPOCH, (long) scene.script().seconds());
    try {
      while (batches.hasNext()) {
        framing.accept(
            batches.next(),
            frame -> told.add(motion.apply(cleaning.apply(frame)).stamp().movement()));
      }
    } catch (UnusableBatchException e) {
      throw new AssertionError(e);
    }
    told.removeAll(List.of(Movement.NONE, Movement.UNDER_WAY));
    return told.isEmpty() ? Movement.NONE : told.get(told.size() - 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLongTurnIsNoExit(boolean ht40) {
    assertThat(verdicts(ht40, seed -> Scene.of(seed, 5, BEFORE, Episode.of(TURNING, 14), STILL)))
        .filteredOn(Movement.TURN::equals)
        .hasSizeGreaterThanOrEqualTo(19);
  }

  @Test
  void twoQuickMovementsCloseTogetherAreNoExit() {
    Episode quick = Episode.of(TURNING, 4);

    assertThat(
            verdicts(
                true, seed -> Scene.of(seed, 5, BEFORE, quick, Episode.of(PAUSE, 2), quick, STILL)))
        .containsOnly(Movement.TURN);
  }

  @Test
  void gettingUpAndWalkingOutMayBeAnExit() {
    Episode[] leaving = {
      BEFORE, Episode.of(SHIFTING, 8), Episode.of(STROLLING, 10), Episode.of(EMPTY, 6)
    };

    assertThat(verdicts(true, seed -> Scene.of(seed, 5, leaving)))
        .filteredOn(Movement::mayBeExit)
        .hasSizeGreaterThanOrEqualTo(19)
        .contains(Movement.RISE_AND_WALK);
  }

  @Test
  void walkingInAndLyingDownEndsSlowly() {
    Episode[] coming = {
      Episode.of(EMPTY, 12), Episode.of(STROLLING, 10), Episode.of(SHIFTING, 5), STILL
    };

    assertThat(verdicts(true, seed -> Scene.of(seed, 5, coming)))
        .isSubsetOf(Movement.WALK_AND_SETTLE, Movement.TURN);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void afterAPasserByTheRoomIsAsItWasUnlessTheyMoveADoor(boolean ht40) {
    LongFunction<Scene> passing =
        seed -> Scene.of(seed, 5, BEFORE, Episode.of(PAUSE, 18)).with(new Visit(13, 12, 0, 0));

    assertThat(verdicts(ht40, passing)).filteredOn(Movement::mayBeExit).hasSizeLessThanOrEqualTo(1);
    assertThat(verdicts(ht40, seed -> passing.apply(seed).with(new Door(20))))
        .filteredOn(Movement::mayBeExit)
        .hasSizeGreaterThan(15);
  }
}

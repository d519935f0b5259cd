package io.wisense.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.wisense.signal.ChestView;
import io.wisense.signal.Movement;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Whoever was seen to breathe, and then never again, ends with an open alert of medium or high
 * priority, unless they left by an exit, staff said so, or that cause is muted.
 */
class NobodyIsForgottenTest {
  private static final int ALL_UP_TO = 4;

  /** Longer than any wait of the tracker, the not-back time of these tests included. */
  private static final int ENDING_S = 700;

  private enum Policy {
    NO_CLOCK,
    NOT_BACK_CLOCK,
    STAYS_IN_BED
  }

  private enum Event {
    BREATHING(bed -> bed.breathes(12)),
    GASP(bed -> bed.shows(4, ChestView.MOVING)),
    SHORT_REST(bed -> bed.stops(7)),
    STOP(bed -> bed.stops(12)),
    NOTHING(bed -> bed.showsNothing(30)),
    TWITCH_OR_DOOR(bed -> bed.moves(1, Movement.IN_PLACE)),
    TURN(bed -> bed.moves(14, Movement.TURN)),
    PASSER_BY(bed -> bed.moves(8, Movement.PASSING)),
    WALK(bed -> bed.moves(8, Movement.WALK)),
    RISE_AND_WALK(bed -> bed.moves(12, Movement.RISE_AND_WALK)),
    WALK_AND_SETTLE(bed -> bed.moves(12, Movement.WALK_AND_SETTLE)),
    DEAD_LINK(bed -> bed.isOffline(20)),
    RESTART(bed -> bed.isNotWatched(Duration.ofHours(2)).showsNothing(1)),
    LOST_STAGES(TrackedBed::losesItsStages),
    MUTE_THE_LINK(bed -> bed.mute("SIGNAL_POOR", "DEVICE_OFFLINE").showsNothing(1)),
    MUTE_THE_PERSON(
        bed -> bed.mute("BREATHING_STOPPED", "BREATHING_NOT_SEEN", "NOT_BACK").showsNothing(1)),
    STAFF_SAY_EMPTY(bed -> bed.isSaidToBeEmpty().showsNothing(1));

    private final Consumer<TrackedBed> happens;

    Event(Consumer<TrackedBed> happens) {
      this.happens = happens;
    }

    boolean looksLikeAnExit() {
      return this == WALK || this == RISE_AND_WALK || this == WALK_AND_SETTLE;
    }
  }

  /** The ways in which a night can go on without another breath, each for five seconds. */
  private static final List<Consumer<TrackedBed>> ENDINGS =
      List.of(
          bed -> bed.showsNothing(5),
          bed -> bed.shows(5, ChestView.FAINT),
          bed -> bed.isOffline(5),
          bed -> bed.isBlind(5),
          bed -> bed.moves(5),
          bed -> bed.moves(2, Movement.PASSING));

  /**
   * A night so far. What excuses silence is worked out from the events alone.
   *
   * @param excused whether somebody has left, or staff have spoken, since the last breathing
   */
  private record Night(
      TrackedBed bed, Policy policy, List<Event> events, boolean excused, boolean muted) {
    static Night under(Policy policy) {
      var bed = new TrackedBed();
      bed.set(own -> own.setStaysInBed(policy == Policy.STAYS_IN_BED));
      bed.set(own -> own.setNotBackS(policy == Policy.NOT_BACK_CLOCK ? 120 : 0));
      return new Night(bed.breathes(100), policy, List.of(), false, false);
    }

    Night then(Event event) {
      TrackedBed next = bed.copy();
      event.happens.accept(next);
      List<Event> all = Stream.concat(events.stream(), Stream.of(event)).toList();
      boolean mayEndAnAlarm =
          EnumSet.of(Event.BREATHING, Event.GASP, Event.STAFF_SAY_EMPTY, Event.MUTE_THE_PERSON)
              .contains(event);
      if (bed.isAlarming() && !mayEndAnAlarm && !next.isAlarming()) {
        fail("The alarm has ended under %s after %s", policy, all);
      }
      boolean leaves = event.looksLikeAnExit() && policy == Policy.NO_CLOCK && !bed.isAlarming();
      return new Night(
          next,
          policy,
          all,
          event != Event.BREATHING && (excused || leaves || event == Event.STAFF_SAY_EMPTY),
          event == Event.MUTE_THE_PERSON || (muted && event != Event.MUTE_THE_LINK));
    }

    /** True if it was put to the test. */
    boolean endsInAnAlarm(int ending) {
      if (excused || muted) {
        return false;
      }
      TrackedBed last = bed.copy();
      for (int s = 0; s < ENDING_S && !last.isAlarming(); s += 5) {
        ENDINGS.get(ending).accept(last);
      }
      if (!last.isAlarming()) {
        fail("Nothing is open under %s after %s and ending %d", policy, events, ending);
      }
      return true;
    }
  }

  @ParameterizedTest
  @EnumSource
  void afterEveryShortSequenceOfEvents(Policy policy) {
    assertThat(nightsTested(Night.under(policy), new Random(1))).isGreaterThan(30_000);
  }

  @ParameterizedTest
  @EnumSource
  void afterLongSequences(Policy policy) {
    var random = new Random(2);
    int tested = 0;
    for (int i = 0; i < 100; i++) {
      Night night = Night.under(policy);
      while (night.events().size() < 60) {
        night = night.then(Event.values()[random.nextInt(Event.values().length)]);
        tested += night.endsInAnAlarm(random.nextInt(ENDINGS.size())) ? 1 : 0;
      }
    }

    assertThat(tested).isGreaterThan(500);
  }

  /** The longest sequences get one ending each, and the others all. */
  private static int nightsTested(Night night, Random random) {
    if (night.events().size() == ALL_UP_TO) {
      return night.endsInAnAlarm(random.nextInt(ENDINGS.size())) ? 1 : 0;
    }
    return (int) IntStream.range(0, ENDINGS.size()).filter(night::endsInAnAlarm).count()
        + Stream.of(Event.values())
            .mapToInt(event -> nightsTested(night.then(event), random))
            .sum();
  }
}

package io.wisense.evaluation.scenes;

import static io.wisense.evaluation.scenes.Deadline.absent;
import static io.wisense.evaluation.scenes.Deadline.anyRate;
import static io.wisense.evaluation.scenes.Deadline.lastRate;
import static io.wisense.evaluation.scenes.Deadline.raised;
import static io.wisense.evaluation.scenes.Deadline.rightRate;
import static io.wisense.evaluation.scenes.Deadline.told;
import static io.wisense.evaluation.scenes.Deadline.toldAsStop;
import static io.wisense.evaluation.scenes.Scripts.NIGHT_S;
import static io.wisense.evaluation.scenes.Scripts.SPELL_S;
import static io.wisense.evaluation.scenes.Share.detected;
import static io.wisense.evaluation.scenes.Share.falseRates;
import static io.wisense.evaluation.scenes.Share.inMotion;
import static io.wisense.evaluation.scenes.Share.within2Bpm;
import static io.wisense.simulator.Activity.BREATHING;
import static io.wisense.simulator.Activity.FIDGETING;
import static io.wisense.simulator.Activity.PAUSE;
import static io.wisense.simulator.Activity.SHIFTING;

import io.wisense.Internal;
import io.wisense.evaluation.Estimator;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.schemas.AlertType;
import io.wisense.signal.Cause;
import io.wisense.simulator.Activity;
import io.wisense.simulator.paths.Machine;
import io.wisense.simulator.paths.Machine.Kind;
import java.util.function.UnaryOperator;

/** Every simulated case: what happens in the room, and what must follow. Suites take runs of it. */
@Internal
public enum SceneCase {
  EMPTY("Empty room, with drift", room -> room.does(Activity.EMPTY, 120), falseRates(0.5)),
  WALKING("Walking", room -> room.does(Activity.WALKING, 60), falseRates(2)),
  WALKING_STATE("Walking", WALKING.script, inMotion(90)),
  EXERCISE(
      "Exercise, 20-30 a minute",
      room -> room.paced(20, 30).does(Activity.EXERCISE, 60),
      falseRates(2)),
  EXERCISE_STATE(EXERCISE.description, EXERCISE.script, inMotion(90)),
  MINUS_5_DB("10-30 bpm at -5 dB", room -> room.at(-5).paced(10, 30).breathes(90), detected(98)),
  MINUS_15_DB("10-30 bpm at -15 dB", room -> MINUS_5_DB.stage(room).at(-15), detected(91.2)),
  MINUS_20_DB("10-30 bpm at -20 dB", room -> MINUS_5_DB.stage(room).at(-20), detected(80)),
  WIDE("6-40 bpm at 0 dB", room -> room.paced(6, 40).breathes(90), detected(95)),
  FEW_PACKETS(
      "6-40 bpm at 0 dB, 20 packets/s", room -> WIDE.stage(room).link(20, true), detected(95)),
  FEW_SUBCARRIERS(
      "6-40 bpm at 0 dB, 52 subcarriers", room -> WIDE.stage(room).link(120, false), detected(95)),
  START("First rate after start", room -> room.breathes(40), rightRate(15)),
  AFTER_MOTION(
      "First rate after walking",
      room -> room.breathes(20).does(Activity.WALKING, 10).event().breathes(40),
      rightRate(15)),
  STEP(
      "Step from 12 to 24 bpm followed",
      room -> room.paced(12).breathes(65).event().paced(24).breathes(45),
      rightRate(25)),
  STOP(
      "Last rate after the chest stops, 0 dB",
      room -> room.paced(10, 30).breathes(65).event().does(PAUSE, 70),
      lastRate(15)),
  WEAK_STOP(
      "Last rate after the chest stops, -10 dB", room -> STOP.stage(room).at(-10), lastRate(15)),
  FAINT_STOP(
      "Last rate after the chest stops, -18 dB", room -> STOP.stage(room).at(-18), lastRate(30)),
  BLIP(
      "Rate back after 1-2 disturbed seconds",
      room -> room.paced(10, 30).does(BREATHING, 65, 66).does(FIDGETING, 1, 2).event().breathes(30),
      rightRate(3)),

  HARMLESS_NIGHT(
      "Harmless nights", room -> Scripts.harmlessNight(room, NIGHT_S, SPELL_S), new NoAlert()),
  STOP_RULE(
      "BREATHING_STOPPED after pause",
      room -> room.paced(12, 20).breathes(70).event().does(PAUSE, 60),
      raised(AlertType.BREATHING_STOPPED, 60)),
  HIGH_RULE(
      "RATE_HIGH after 28.0 bpm",
      room -> room.paced(12, 20).breathes(70).event().paced(28).breathes(90),
      raised(AlertType.RATE_HIGH, 90)),
  LOW_RULE(
      "RATE_LOW after 7.0 bpm",
      room -> room.paced(12, 20).breathes(70).event().paced(7).breathes(90),
      raised(AlertType.RATE_LOW, 90)),
  POOR_RULE(
      "SIGNAL_POOR after packets stop",
      room -> room.paced(12, 20).breathes(70).event().starves().breathes(90),
      raised(AlertType.SIGNAL_POOR, 90)),

  SUDDEN_STOP("A sudden stop: BREATHING_STOPPED", room -> room.sleeps().stops(), toldAsStop(20)),
  TWITCH(
      "A stop, then a twitch: BREATHING_STOPPED",
      room -> room.sleeps().does(PAUSE, 2, 9).does(Activity.TWITCHING, 1).stops(),
      toldAsStop(30)),
  FADE(
      "A fade over 30 s: BREATHING_STOPPED after its end",
      room -> room.sleeps().does(Activity.FADING, 30).event().stops(),
      toldAsStop(30)),
  AFTER_TURN(
      "A stop 10 s after a turn: BREATHING_STOPPED",
      room -> room.sleeps().turnsQuickly().breathes(10).event().stops(),
      toldAsStop(30)),
  RESTART(
      "A stop across a restart: BREATHING_STOPPED once data is back",
      room -> room.sleeps().restarts().stops(),
      toldAsStop(30)),
  DURING_TURN(
      "A stop during a turn: any alert", room -> room.sleeps().turnsQuickly().stops(), told(60)),
  EXIT("An exit: ABSENT, and no alert", room -> room.sleeps().walks().event().isGone(), absent(60)),
  VISITOR(
      "A visitor walks through: ABSENT, and no alert",
      room -> room.does(Activity.EMPTY, 70, 100).walks().event().isGone(),
      absent(60)),
  SHALLOWER(
      "A turn, then a third of the depth: a rate, and no alert",
      room -> room.sleeps().turnsQuickly().event().does(Activity.SHALLOW, 150),
      anyRate(60)),
  PERIODIC(
      "Periodic breathing: an advisory, at most three alerts, and PRESENT",
      room -> Scripts.periodicBreathing(room.sleeps()),
      Deadline.advised(400)),
  FAN_STOP(
      "A stop beside a fan: BREATHING_STOPPED",
      room -> room.with(new Machine(Kind.FAN, 0)).breathes(50).sleeps().stops(),
      toldAsStop(30)),
  ROOMMATE_STOP(
      "A stop while a roommate breathes on: BREATHING_STOPPED",
      room -> room.withRoommate().sleeps().stops(),
      toldAsStop(25)),
  ENDLESS_MOTION(
      "Motion that never ends: SIGNAL_POOR for INTERFERENCE",
      room -> room.sleeps().does(Activity.WALKING, 200),
      raised(Cause.INTERFERENCE, 200)),

  IN_LONG_TURN("A stop in a turn of 2 to 20 s", room -> room.sleeps().shifts().stops(), told(100)),
  IN_TWO_MOVEMENTS(
      "A stop in two short movements",
      room -> room.sleeps().does(SHIFTING, 2, 5).does(PAUSE, 0.5, 3).does(SHIFTING, 2, 5).stops(),
      told(100)),
  BEFORE_PASSER_BY(
      "A stop up to 10 s before somebody walks through",
      room -> room.sleeps().does(PAUSE, 0.1, 10).isVisited(PAUSE, 0).stops(),
      told(100)),
  AFTER_TOILET(
      "A stop on lying down after the toilet",
      room -> room.sleeps().goesToTheToilet(120, 200).event().stops(),
      told(100)),
  AMONG_PASSERS_BY(
      "A stop in a turn, and a walk every 40 s",
      room -> Scripts.passersBy(room.sleeps().shifts()),
      told(100)),
  CARER_LOOKS_IN(
      "A stop, a gasp, and a carer who walks through",
      room ->
          room.sleeps()
              .does(PAUSE, 25, 40)
              .does(BREATHING, 1, 2)
              .does(PAUSE, 2, 20)
              .isVisited(PAUSE, 0)
              .stops(),
      told(100)),
  CARER_STAYS(
      "A stop, and a carer who stays: told once they have left",
      room -> Scripts.visit(room.sleeps().does(PAUSE, 25, 60), PAUSE).event().stops(),
      told(100)),
  CANNOT_GET_UP(
      "A person who stays in bed seems to walk out",
      room -> room.under(bed -> bed.setStaysInBed(true)).sleeps().strolls().isGone(),
      told(100)),
  NOT_BACK(
      "Not back within a limit of 2 min",
      room -> room.under(bed -> bed.setNotBackS(120)).sleeps().shifts().strolls().isGone(),
      told(130)),
  RECOVERY(
      "A stop, then breathing: RECOVERED",
      room -> room.sleeps().does(PAUSE, 20, 90).event().breathes(90),
      Deadline.recovered(30)),
  TURN_ALONE("A turn alone: no alert", room -> room.sleeps().shifts().breathes(150), new NoAlert()),
  VISIT_ALONE(
      "A visit alone: no alert",
      room -> Scripts.visit(room.sleeps(), BREATHING).breathes(120),
      new NoAlert()),
  LEGS_ALONE(
      "Restless legs alone: no alert", room -> Scripts.restlessLegs(room.sleeps()), new NoAlert()),
  TOILET_ALONE(
      "A trip to the toilet alone: no alert",
      room -> room.sleeps().goesToTheToilet(120, 200).breathes(120),
      new NoAlert()),

  FAN(
      "A sleeper beside a fan, from 90 s after it starts: within 2 bpm",
      room -> room.withMachine(Kind.FAN).breathes(360),
      within2Bpm(85).after(90)),
  FAN_AND_WALKING(
      "Walking beside a fan: MOTION",
      room -> room.with(new Machine(Kind.FAN, 0)).breathes(90).event().does(Activity.WALKING, 60),
      inMotion(90)),
  PUMP(
      "A sleeper beside a pump: within 2 bpm",
      room -> room.withMachine(Kind.PUMP).breathes(360),
      within2Bpm(85).after(90)),
  OSCILLATING_FAN(
      "A sleeper beside an oscillating fan, from 90 s: within 2 bpm",
      room -> room.withMachine(Kind.OSCILLATING_FAN).breathes(360),
      within2Bpm(70).after(90)),
  EMPTY_OSCILLATING_FAN(
      "An oscillating fan in an empty room, after two minutes: a rate",
      room -> room.withMachine(Kind.OSCILLATING_FAN).does(Activity.EMPTY, 360),
      falseRates(2).after(120)),
  EMPTY_FAN(
      "A fan in an empty room, after two minutes: a rate",
      room -> room.withMachine(Kind.FAN).does(Activity.EMPTY, 360),
      falseRates(2).after(120)),
  EMPTY_PUMP(
      "A pump in an empty room: a rate",
      room -> room.withMachine(Kind.PUMP).event().does(Activity.EMPTY, 360),
      falseRates(2)),
  SWEEP_AFTER_EXIT(
      "A sweep that starts in an ABSENT room: a rate",
      room ->
          room.breathes(90)
              .does(Activity.WALKING, 10)
              .does(Activity.EMPTY, 70)
              .withMachine(Kind.SWEEP)
              .does(Activity.EMPTY, 190),
      falseRates(2)),
  SWEEP_LEARNT(
      "A sweep in a room that was learnt, also after a visit: a rate",
      room ->
          Scripts.learntSweep(room)
              .does(Activity.EMPTY, 90)
              .does(Activity.WALKING, 10)
              .does(Activity.EMPTY, 200),
      falseRates(2).after(5)),
  VENTILATED(
      "A perfectly regular patient who comes into a room with a learnt sweep: within 2 bpm",
      room ->
          Scripts.onAVentilator(
              Scripts.learntSweep(room)
                  .does(Activity.EMPTY, 60)
                  .does(Activity.WALKING, 10)
                  .event()
                  .breathes(230)),
      within2Bpm(85).after(40)),
  ROOMMATE(
      "A roommate 10 dB weaker: the sleeper's rate within 2 bpm",
      room -> room.withRoommate().breathes(360),
      within2Bpm(90).after(60)),
  SECOND_RATE(
      "The same: the roommate's second_rate_bpm within 2 bpm",
      ROOMMATE.script,
      Share.roommateWithin2Bpm(70).after(60)),
  ROOMMATE_STAYS(
      "The sleeper leaves and the roommate stays: a rate_bpm",
      room ->
          room.withRoommate()
              .breathes(90)
              .does(Activity.WALKING, 10)
              .event()
              .does(Activity.EMPTY, 260),
      falseRates(2)),
  ALONE(
      "One person: a second_rate_bpm",
      room -> room.breathes(360),
      Share.falseSecondRates(1).after(40)),

  ONE_RECEIVER(
      "One receiver at -28 to 0 dB, and two turns: within 2 bpm",
      room -> Scripts.twoTurns(room.withReceivers(1)),
      within2Bpm(65).after(30)),
  THREE_RECEIVERS(
      "Three such receivers: within 2 bpm",
      room -> Scripts.twoTurns(room.withReceivers(3)),
      within2Bpm(92).after(30)),
  EMPTY_FOR_THREE(
      "Three receivers in an empty room: a rate",
      room -> room.withReceivers(3).does(Activity.EMPTY, 240),
      falseRates(0.5)),
  EMPTY_BESIDE_SLEEPER(
      "An empty bed, whose receiver sees the next one's sleeper 4 dB weaker: a rate",
      room -> room.withNeighbour().does(Activity.EMPTY, 200),
      falseRates(2)),
  TWIN_ROOM(
      "Two beds, each 4 dB above the other: within 2 bpm",
      room -> room.withNeighbour().breathes(360),
      within2Bpm(85).after(60)),
  STOP_FOR_THREE(
      "A stop, with three receivers", room -> room.withReceivers(3).sleeps().stops(), told(25)),
  STOP_WITHOUT_BEST(
      "A stop, 30 s after the best of three has died",
      room -> room.withReceivers(3).sleeps().losesItsBestReceiver().breathes(30).event().stops(),
      told(60)),
  TWIN_STOP(
      "A stop in one of two beds: told for it alone",
      room -> room.withNeighbour().sleeps().stops(),
      told(100)),
  TWIN_EXIT(
      "One of two gets up and leaves: no alert",
      room -> room.withNeighbour().sleeps().shifts().strolls().isGone(),
      new NoAlert()),
  ROOMMATE_HIDES_STOP(
      "A stop on one link, while a roommate 10 dB weaker breathes on",
      room -> room.withRoommate().sleeps().stops(),
      told(100)),

  RESTLESS_NIGHT(
      "Quick turns and exits",
      room -> Scripts.restlessNight(room, NIGHT_S, SPELL_S),
      new NoAlert()),
  NIGHT_OF_CARE("Slow turns, visits and trips", Scripts::nightOfCare, new NoAlert()),
  NIGHT_FOR_THREE(
      "The same, with three receivers at -28 to 0 dB",
      room -> Scripts.nightOfCare(room.withReceivers(3)),
      new NoAlert());

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The scripts and measures hold no state.
  private final UnaryOperator<Staging> script;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Measure measure;

  SceneCase(String description, UnaryOperator<Staging> script, Measure measure) {
    this.description = description;
    this.script = script;
    this.measure = measure;
  }

  /** Writes the case into a room's script. */
  public Staging stage(Staging room) {
    return script.apply(room);
  }

  /** The case's figures over a set of rooms. */
  public Row row(Estimator estimator, Setting setting, Trials trials) {
    return measure
        .over(trials, trial -> stage(new Staging(trial, setting)).play(estimator))
        .with("case", description)
        .with("bnr_db", (int) setting.bnrDb())
        .with("subcarriers", setting.ht40() ? 166 : 52);
  }

  /** Whether the column {@code value} reaches the case's goal with this value. */
  public boolean isMetBy(double value) {
    return measure.isMetBy(value);
  }
}

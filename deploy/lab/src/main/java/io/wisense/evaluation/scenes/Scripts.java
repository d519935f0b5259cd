package io.wisense.evaluation.scenes;

import static io.wisense.simulator.Activity.BREATHING;
import static io.wisense.simulator.Activity.EMPTY;
import static io.wisense.simulator.Activity.FIDGETING;
import static io.wisense.simulator.Activity.PAUSE;
import static io.wisense.simulator.Activity.SHALLOW;
import static io.wisense.simulator.Activity.WAXING;

import io.wisense.Internal;
import io.wisense.simulator.Activity;
import io.wisense.simulator.chests.BreathMarks;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.paths.Door;
import io.wisense.simulator.paths.Machine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The scripts that are too long for a line of the {@link SceneCase} table. */
@Internal
public final class Scripts {
  static final int NIGHT_S = 8 * 3600;
  static final int SPELL_S = 600;
  private static final int CYCLES = 8;

  private Scripts() {}

  /** Sleep at 11 to 21 bpm. After each spell comes a turn, a 5 s pause, or a walk out and back. */
  public static Staging harmlessNight(Staging room, int seconds, int spellS) {
    while (room.nowS() < seconds) {
      spell(room.paced(room.random().nextDouble(11, 21)), BREATHING, seconds, spellS);
      switch (room.random().nextInt(6)) {
        case 0, 1 -> room.does(PAUSE, 5);
        case 2 -> walksOutAndBack(room, spellS);
        default -> room.turnsQuickly();
      }
    }
    return room;
  }

  /**
   * After each spell comes a twitch, a walk out and back, or a quick turn. One turn in four leaves
   * the breaths a third as deep.
   */
  public static Staging restlessNight(Staging room, int seconds, int spellS) {
    Activity depth = BREATHING;
    while (room.nowS() < seconds) {
      spell(room, depth, seconds, spellS);
      int event = room.random().nextInt(6);
      switch (event) {
        case 0 -> room.does(FIDGETING, 1);
        case 1 -> walksOutAndBack(room, spellS);
        default -> room.turnsQuickly();
      }
      depth = event == 0 ? depth : event == 2 ? SHALLOW : BREATHING;
    }
    return withAnyChest(room.breathes(1));
  }

  /**
   * Some twenty turns, two visits and up to three trips to the toilet, among twitches, restless
   * legs and doors.
   */
  static Staging nightOfCare(Staging room) {
    var events = new ArrayList<Runnable>();
    events.addAll(Collections.nCopies(room.random().nextInt(15, 26), room::shifts));
    events.addAll(Collections.nCopies(2, () -> visit(room, BREATHING)));
    events.addAll(
        Collections.nCopies(room.random().nextInt(4), () -> room.goesToTheToilet(120, 900)));
    events.addAll(Collections.nCopies(5, () -> room.does(FIDGETING, 0.5, 3)));
    events.add(() -> restlessLegs(room));
    events.add(() -> room.with(new Door(room.nowS())));
    Collections.shuffle(events, new Random(room.random().nextLong()));
    for (int i = 0; i < events.size(); i++) {
      double spellS = (NIGHT_S - room.nowS()) / (events.size() - i + 1);
      room.does(BREATHING, 0.1 * spellS, 1.9 * spellS);
      events.get(i).run();
    }
    return withAnyChest(room.breathes(Math.max(SPELL_S / 2.0, NIGHT_S - room.nowS())));
  }

  /** A visit of 20 s to 5 min. One visitor in two moves a door or a chair on the way in or out. */
  static Staging visit(Staging room, Activity activity) {
    double fromS = room.nowS();
    room.isVisited(activity, room.random().nextDouble(20, 300));
    return switch (room.random().nextInt(4)) {
      case 0 -> room.with(new Door(fromS + 2));
      case 1 -> room.with(new Door(room.nowS() - 2));
      default -> room;
    };
  }

  static Staging twoTurns(Staging room) {
    return room.breathes(130).turnsQuickly().breathes(130).turnsQuickly().breathes(130);
  }

  /** A limb moves every 20 s, for five minutes. */
  static Staging restlessLegs(Staging room) {
    for (int i = 0; i < 15; i++) {
      room.does(FIDGETING, 0.5, 3).does(BREATHING, 15, 22);
    }
    return room;
  }

  /** The chest stays still, and somebody walks past every 40 s. */
  static Staging passersBy(Staging room) {
    for (int i = 0; i < 6; i++) {
      room.does(PAUSE, 30).isVisited(PAUSE, 0);
    }
    return room.stops();
  }

  /** Cycles of 45 to 90 s with pauses of 15 to 40 s, which vary by a tenth within one person. */
  static Staging periodicBreathing(Staging room) {
    double pauseS = room.random().nextDouble(15, 36);
    double waxingS = room.random().nextDouble(30, 50);
    for (int i = 0; i < CYCLES; i++) {
      room.does(PAUSE, pauseS, 1.1 * pauseS).does(WAXING, waxingS);
    }
    return room;
  }

  /** A perfectly regular sweep runs in a room that an installer has had learnt after a minute. */
  static Staging learntSweep(Staging room) {
    return room.with(new Machine(Machine.Kind.SWEEP, 0)).does(EMPTY, 60).isLearnt().event();
  }

  /** The chest moves as a sine at 12 to 20 bpm. */
  static Staging onAVentilator(Staging room) {
    double periodS = 60 / room.random().nextDouble(12, 20);
    double seconds = room.nowS();
    var chest =
        new ChestWaveform(
            IntStream.rangeClosed(0, (int) (seconds * ChestWaveform.SAMPLES_PER_S))
                .mapToDouble(
                    k -> Math.sin(2 * Math.PI * k / ChestWaveform.SAMPLES_PER_S / periodS) / 2)
                .toArray(),
            new BreathMarks(
                DoubleStream.iterate(0, atS -> atS < seconds + periodS, atS -> atS + periodS)
                    .toArray()));
    return room.withChest(unused -> chest);
  }

  private static void spell(Staging room, Activity depth, int nightS, int spellS) {
    room.does(depth, Math.min(nightS - room.nowS(), room.random().nextDouble(0.5, 1.5) * spellS));
  }

  private static void walksOutAndBack(Staging room, int awayS) {
    room.walks().does(EMPTY, awayS).walks();
  }

  /** A whole night has no stretch without a stop to choose. */
  private static Staging withAnyChest(Staging room) {
    return room.withChest(chests -> chests.any(room.random(), room.nowS()));
  }
}

package io.wisense.evaluation.people;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Cause;
import io.wisense.signal.Method;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Machine;
import io.wisense.simulator.Scene;
import io.wisense.simulator.Script;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What can happen to a person near the link, and what must follow. Each room passes or fails. */
@Internal
public enum PersonCase {
  SUDDEN_STOP("A sudden stop: BREATHING_STOPPED", 20),
  TWITCH("A stop, then a twitch: BREATHING_STOPPED", 30),
  FADE("A fade over 30 s: BREATHING_STOPPED after its end", 30),
  AFTER_TURN("A stop 10 s after a turn: BREATHING_STOPPED", 30),
  RESTART("A stop across a restart: BREATHING_STOPPED once data is back", 30),
  DURING_TURN("A stop during a turn: any alert", 60),
  EXIT("An exit: ABSENT, and no alert", 60),
  VISITOR("A visitor walks through: ABSENT, and no alert", 60),
  SHALLOWER("A turn, then a third of the depth: a rate, and no alert", 60),
  PERIODIC("Periodic breathing: an advisory, at most three alerts, and PRESENT", 400),
  FAN_STOP("A stop beside a fan: BREATHING_STOPPED", 30),
  ROOMMATE_STOP("A stop while a roommate breathes on: BREATHING_STOPPED", 25),
  ENDLESS_MOTION("Motion that never ends: SIGNAL_POOR for INTERFERENCE", 200);

  private static final int AFTER_S = 75;
  private static final int FAN_LEARNT_S = 50;
  private static final int CYCLES = 8;

  private final String description;
  private final int deadlineS;

  PersonCase(String description, int deadlineS) {
    this.description = description;
    this.deadlineS = deadlineS;
  }

  /** Seconds from the event to what must follow, in one room. Empty if it fails in another way. */
  public OptionalDouble delayS(Method method, Chests chests, long seed, double bnrDb) {
    var random = new SplittableRandom(seed);
    double beforeS = random.nextDouble(70, 100) + (this == FAN_STOP ? FAN_LEARNT_S : 0);
    List<Episode> episodes =
        new ArrayList<>(
            List.of(
                this == VISITOR ? Episode.of(Activity.EMPTY, beforeS) : Chests.breathing(beforeS)));
    episodes.addAll(leadUp(random));
    double eventS = new Script(episodes).seconds();
    episodes.addAll(aftermath(random));
    ChestWaveform chest = chests.withoutStop(random, new Script(episodes).seconds());
    Scene scene = Chests.scene(seed, bnrDb, chest, episodes.toArray(Episode[]::new));
    if (this == FAN_STOP) {
      scene = scene.with(new Machine(Machine.Kind.FAN, 0));
    } else if (this == ROOMMATE_STOP) {
      scene = scene.with(chests.roommate(chest, random, scene.script().seconds()));
    }
    if (this != RESTART) {
      return judge(SceneOutcome.of(method, scene), beforeS, eventS);
    }
    long backS = (long) eventS + random.nextInt(0, 30);
    long goneS = Math.min(backS - 3, (long) eventS + random.nextInt(-30, 4));
    return judge(
        SceneOutcome.of(method, scene, batches -> restarted(batches, goneS, backS)),
        beforeS,
        (double) backS);
  }

  /** True if a delay is as short as it must be. */
  public boolean isMetBy(OptionalDouble delayS) {
    return delayS.orElse(Double.MAX_VALUE) <= deadlineS;
  }

  Row row(Method method, Chests chests, Trials trials) {
    List<OptionalDouble> delays =
        trials.each(trial -> delayS(method, chests, trial.seed(), Chests.NEAR_DB));
    return DelayFigures.row(description, deadlineS, delays);
  }

  private List<Episode> leadUp(SplittableRandom random) {
    return switch (this) {
      case FADE -> List.of(Chests.paced(Activity.FADING, 30));
      case AFTER_TURN -> List.of(turn(random), Chests.breathing(10));
      case EXIT, VISITOR -> List.of(Episode.of(Activity.WALKING, random.nextDouble(8, 15)));
      case SHALLOWER -> List.of(turn(random));
      default -> List.of();
    };
  }

  private List<Episode> aftermath(SplittableRandom random) {
    Episode pause = Episode.of(Activity.PAUSE, AFTER_S);
    return switch (this) {
      case TWITCH ->
          List.of(
              Episode.of(Activity.PAUSE, random.nextDouble(2, 9)),
              Episode.of(Activity.TWITCHING, 1),
              pause);
      case DURING_TURN -> List.of(turn(random), pause);
      case EXIT, VISITOR -> List.of(Episode.of(Activity.EMPTY, 2 * AFTER_S));
      case SHALLOWER -> List.of(Chests.paced(Activity.SHALLOW, 2 * AFTER_S));
      case PERIODIC -> periodic(random);
      case ENDLESS_MOTION -> List.of(Episode.of(Activity.WALKING, deadlineS));
      default -> List.of(pause);
    };
  }

  private static Episode turn(SplittableRandom random) {
    return Episode.of(Activity.TURNING, random.nextDouble(2, 5));
  }

  /** Cycles of 45 to 90 s with pauses of 15 to 40 s, which vary by a tenth within one person. */
  private static List<Episode> periodic(SplittableRandom random) {
    double pauseS = random.nextDouble(15, 36);
    double waxingS = random.nextDouble(30, 50);
    return Stream.generate(
            () ->
                List.of(
                    Episode.of(Activity.PAUSE, pauseS * random.nextDouble(1, 1.1)),
                    Chests.paced(Activity.WAXING, waxingS)))
        .limit(CYCLES)
        .flatMap(List::stream)
        .toList();
  }

  /** The board sends nothing for a while, and then starts its clock again. */
  private static Stream<CsiBatch> restarted(Stream<CsiBatch> batches, long goneS, long backS) {
    return batches
        .filter(batch -> batch.getSequence() < goneS || batch.getSequence() >= backS)
        .map(
            batch ->
                batch.getSequence() < goneS
                    ? batch
                    : CsiBatch.newBuilder(batch).setSegment(1).build());
  }

  private OptionalDouble judge(SceneOutcome outcome, double beforeS, double eventS) {
    List<Respiration> after = outcome.between(eventS, Double.MAX_VALUE);
    return switch (this) {
      case EXIT, VISITOR ->
          outcome.alarms().isEmpty()
              ? first(after, result -> "ABSENT".equals(result.getOccupancy()), eventS)
              : OptionalDouble.empty();
      case SHALLOWER ->
          outcome.alarms().isEmpty()
              ? first(after, result -> result.getRateBpm() != null, eventS)
              : OptionalDouble.empty();
      case PERIODIC ->
          outcome.alarms().size() <= 3
                  && after.stream().allMatch(result -> "PRESENT".equals(result.getOccupancy()))
              ? outcome.advisories().stream()
                  .mapToDouble(advisory -> requireNonNull(advisory.getOffsetS()) - eventS)
                  .findFirst()
              : OptionalDouble.empty();
      // An alert from before the change was false, and the room then counts as a miss.
      default ->
          outcome.alarms().stream()
              .filter(this::isWanted)
              .mapToDouble(SceneOutcome::offsetS)
              .limit(1)
              .filter(offsetS -> offsetS > beforeS)
              .map(offsetS -> offsetS - eventS)
              .findFirst();
    };
  }

  private boolean isWanted(Alert alert) {
    return switch (this) {
      case DURING_TURN -> true;
      case ENDLESS_MOTION -> Cause.INTERFERENCE.name().equals(alert.getCause());
      default -> alert.getType() == AlertType.BREATHING_STOPPED;
    };
  }

  private static OptionalDouble first(
      List<Respiration> results, Predicate<Respiration> wanted, double eventS) {
    return results.stream()
        .filter(wanted)
        .mapToDouble(result -> SceneOutcome.offsetS(result) - eventS)
        .findFirst();
  }
}

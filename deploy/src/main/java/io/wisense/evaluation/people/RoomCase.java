package io.wisense.evaluation.people;

import static java.util.Objects.requireNonNull;

import io.wisense.Internal;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.notices.Notices;
import io.wisense.schemas.Alert;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.signal.Method;
import io.wisense.signal.RoomNotice;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Machine;
import io.wisense.simulator.Machine.Kind;
import io.wisense.simulator.Roommate;
import io.wisense.simulator.Scene;
import io.wisense.simulator.chests.BreathMarks;
import io.wisense.simulator.chests.ChestWaveform;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rooms with a machine or a roommate, in which a share of the seconds must be right. */
@Internal
public enum RoomCase {
  FAN("A sleeper beside a fan, from 90 s after it starts: within 2 bpm", 85, true),
  FAN_AND_WALKING("Walking beside a fan: MOTION", 90, true),
  PUMP("A sleeper beside a pump: within 2 bpm", 85, true),
  OSCILLATING_FAN("A sleeper beside an oscillating fan, from 90 s: within 2 bpm", 70, true),
  EMPTY_OSCILLATING_FAN("An oscillating fan in an empty room, after two minutes: a rate", 2, false),
  EMPTY_FAN("A fan in an empty room, after two minutes: a rate", 2, false),
  EMPTY_PUMP("A pump in an empty room: a rate", 2, false),
  SWEEP_AFTER_EXIT("A sweep that starts in an ABSENT room: a rate", 2, false),
  SWEEP_LEARNT("A sweep in a room that was learnt, also after a visit: a rate", 2, false),
  VENTILATED(
      "A perfectly regular patient who comes into a room with a learnt sweep: within 2 bpm",
      85,
      true),
  ROOMMATE("A roommate 10 dB weaker: the sleeper's rate within 2 bpm", 90, true),
  SECOND_RATE("The same: the roommate's second_rate_bpm within 2 bpm", 70, true),
  ROOMMATE_STAYS("The sleeper leaves and the roommate stays: a rate_bpm", 2, false),
  ALONE("One person: a second_rate_bpm", 1, false);

  private static final int SCENE_S = 360;
  private static final int LEARNT_AT_S = 60;
  private static final double TOLERANCE_BPM = 2;

  private final String description;
  private final double goalPercent;
  private final boolean atLeast;

  RoomCase(String description, double goalPercent, boolean atLeast) {
    this.description = description;
    this.goalPercent = goalPercent;
    this.atLeast = atLeast;
  }

  /**
   * What one room, or several, gave.
   *
   * @param counted the seconds of which the case's description is true
   * @param falseAlerts alerts about breathing where nobody is, or where the waveform gives no
   *     reason
   */
  public record Tally(long counted, long seconds, long falseAlerts) {
    Tally plus(Tally other) {
      return new Tally(
          counted + other.counted, seconds + other.seconds, falseAlerts + other.falseAlerts);
    }

    public double percent() {
      return FigureText.round(100.0 * counted / Math.max(1, seconds), 2);
    }
  }

  /** The seconds of all these rooms together. */
  public Tally measure(Method method, Chests chests, Trials trials) {
    return trials.each(trial -> tally(method, chests, trial.seed())).stream()
        .reduce(Tally::plus)
        .orElseThrow();
  }

  /** True if the share is as high, or as low, as it must be. */
  public boolean isMetBy(Tally tally) {
    return atLeast ? tally.percent() >= goalPercent : tally.percent() <= goalPercent;
  }

  Row row(Method method, Chests chests, Trials trials) {
    Tally tally = measure(method, chests, trials);
    return new Row()
        .with("case", description)
        .with("seconds_percent", tally.percent())
        .with("target", (atLeast ? "≥ " : "≤ ") + FigureText.text(goalPercent))
        .with("met", isMetBy(tally))
        .with("false_alerts", tally.falseAlerts());
  }

  /** A scene, and the time from which its seconds count. */
  record Trial(Scene scene, double fromS) {}

  Trial trial(Chests chests, long seed) {
    var random = new SplittableRandom(seed);
    ChestWaveform chest =
        this == VENTILATED
            ? ventilator(random.nextDouble(12, 20))
            : chests.withoutStop(random, SCENE_S);
    Function<List<Episode>, Scene> room =
        episodes -> Chests.scene(seed, Chests.NEAR_DB, chest, episodes.toArray(Episode[]::new));
    Scene sleeper = room.apply(List.of(Chests.breathing(SCENE_S)));
    Scene empty = room.apply(List.of(empty(SCENE_S)));
    Episode walk = Episode.of(Activity.WALKING, 10);
    Scene exit = room.apply(List.of(Chests.breathing(90), walk, empty(SCENE_S - 100)));
    double startS = random.nextBoolean() ? 0 : random.nextDouble(50, 70);
    var sweep = new Machine(Kind.SWEEP, 0);
    return switch (this) {
      case FAN, PUMP, OSCILLATING_FAN ->
          new Trial(sleeper.with(new Machine(Kind.valueOf(name()), startS)), startS + 90);
      case FAN_AND_WALKING ->
          new Trial(
              room.apply(List.of(Chests.breathing(90), Episode.of(Activity.WALKING, 60)))
                  .with(new Machine(Kind.FAN, 0)),
              90);
      case EMPTY_OSCILLATING_FAN ->
          new Trial(empty.with(new Machine(Kind.OSCILLATING_FAN, startS)), startS + 120);
      case EMPTY_FAN -> new Trial(empty.with(new Machine(Kind.FAN, startS)), startS + 120);
      case EMPTY_PUMP -> new Trial(empty.with(new Machine(Kind.PUMP, startS)), 0);
      case SWEEP_AFTER_EXIT ->
          new Trial(exit.with(new Machine(Kind.SWEEP, 170 + startS)), 170 + startS);
      case SWEEP_LEARNT ->
          new Trial(room.apply(List.of(empty(150), walk, empty(200))).with(sweep), LEARNT_AT_S + 5);
      case VENTILATED ->
          new Trial(room.apply(List.of(empty(120), walk, Chests.breathing(230))).with(sweep), 170);
      case ROOMMATE, SECOND_RATE ->
          new Trial(sleeper.with(chests.roommate(chest, random, SCENE_S)), 60);
      case ROOMMATE_STAYS -> new Trial(exit.with(chests.roommate(chest, random, SCENE_S)), 100);
      case ALONE -> new Trial(sleeper, 40);
    };
  }

  SceneOutcome outcome(Method method, Scene scene) {
    return this == SWEEP_LEARNT || this == VENTILATED
        ? SceneOutcome.of(method, scene, RoomCase::withNotice)
        : SceneOutcome.of(method, scene);
  }

  /** The seconds of one room. */
  public Tally tally(Method method, Chests chests, long seed) {
    Trial trial = trial(chests, seed);
    SceneOutcome outcome = outcome(method, trial.scene());
    List<Boolean> verdicts =
        outcome.between(trial.fromS(), Double.MAX_VALUE).stream()
            .flatMap(result -> counts(result, trial.scene()).stream())
            .toList();
    List<Alert> alerts = atLeast || this == ALONE ? outcome.alarms() : outcome.raised();
    return new Tally(
        verdicts.stream().filter(counts -> counts).count(),
        verdicts.size(),
        alerts.stream()
            .filter(alert -> SceneOutcome.offsetS(alert) > trial.fromS())
            .filter(
                alert -> !NightTrials.isInWaveform(alert, requireNonNull(trial.scene().chest())))
            .count());
  }

  /** Empty for a second that has no reference. */
  private Optional<Boolean> counts(Respiration result, Scene scene) {
    return switch (this) {
      case FAN_AND_WALKING -> Optional.of(result.getState() == State.MOTION);
      case ALONE -> Optional.of(result.getSecondRateBpm() != null);
      case SECOND_RATE ->
          isRight(result.getSecondRateBpm(), ((Roommate) scene.others().get(0)).chest(), result);
      default ->
          atLeast
              ? isRight(result.getRateBpm(), requireNonNull(scene.chest()), result)
              : Optional.of(result.getRateBpm() != null);
    };
  }

  private static Optional<Boolean> isRight(
      @Nullable Double rateBpm, ChestWaveform chest, Respiration result) {
    return chest.rateBpm(SceneOutcome.offsetS(result) - 0.5).stream()
        .mapToObj(truthBpm -> rateBpm != null && Math.abs(rateBpm - truthBpm) <= TOLERANCE_BPM)
        .findAny();
  }

  private static Episode empty(double seconds) {
    return Episode.of(Activity.EMPTY, seconds);
  }

  private static ChestWaveform ventilator(double rateBpm) {
    double periodS = 60 / rateBpm;
    return new ChestWaveform(
        IntStream.rangeClosed(0, SCENE_S * ChestWaveform.SAMPLES_PER_S)
            .mapToDouble(k -> Math.sin(2 * Math.PI * k / ChestWaveform.SAMPLES_PER_S / periodS) / 2)
            .toArray(),
        new BreathMarks(
            DoubleStream.iterate(0, timeS -> timeS < SCENE_S + periodS, timeS -> timeS + periodS)
                .toArray()));
  }

  private static Stream<CsiBatch> withNotice(Stream<CsiBatch> batches) {
    return batches.flatMap(
        batch ->
            batch.getSequence() == LEARNT_AT_S
                ? Stream.of(
                    Notices.of(
                        batch.getDevice(), RoomNotice.EMPTY_ROOM.name(), batch.getReceivedAt()),
                    batch)
                : Stream.of(batch));
  }
}

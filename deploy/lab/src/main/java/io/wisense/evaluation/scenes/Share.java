package io.wisense.evaluation.scenes;

import static java.util.Objects.requireNonNull;

import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Trials.Trial;
import io.wisense.evaluation.Truth;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Scene;
import io.wisense.simulator.chests.ChestWaveform;
import io.wisense.simulator.paths.Roommate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A share of the seconds in all rooms together.
 *
 * @param afterS how long after the event the seconds begin to count
 * @param counts whether a second is one of the share; empty if it has no reference
 */
record Share(
    String unit,
    boolean atLeast,
    double goalPercent,
    int afterS,
    BiFunction<Respiration, Scene, Optional<Boolean>> counts)
    implements Measure {
  private static final int WARM_UP_S = 30;
  private static final double TOLERANCE_BPM = 2;

  /** Seconds with a rate within 1 bpm, as in the paper. */
  static Share detected(double leastPercent) {
    return new Share(
        "detection rate, %",
        true,
        leastPercent,
        WARM_UP_S,
        (result, scene) -> Optional.of(Reading.of(result, Truth.of(scene)).isRight()));
  }

  static Share within2Bpm(double leastPercent) {
    return new Share(
        "within 2 bpm, %",
        true,
        leastPercent,
        0,
        (result, scene) -> isClose(result.getRateBpm(), requireNonNull(scene.chest()), result));
  }

  static Share roommateWithin2Bpm(double leastPercent) {
    return new Share(
        "within 2 bpm, %",
        true,
        leastPercent,
        0,
        (result, scene) ->
            isClose(result.getSecondRateBpm(), ((Roommate) scene.others().get(0)).chest(), result));
  }

  static Share inMotion(double leastPercent) {
    return of("seconds in MOTION, %", true, leastPercent, each -> each.getState() == State.MOTION);
  }

  static Share falseRates(double mostPercent) {
    return of("seconds with a rate, %", false, mostPercent, each -> each.getRateBpm() != null);
  }

  static Share falseSecondRates(double mostPercent) {
    return of("seconds with two, %", false, mostPercent, each -> each.getSecondRateBpm() != null);
  }

  Share after(int seconds) {
    return new Share(unit, atLeast, goalPercent, seconds, counts);
  }

  private static Share of(
      String unit, boolean atLeast, double goalPercent, Predicate<Respiration> counts) {
    return new Share(
        unit, atLeast, goalPercent, 0, (result, scene) -> Optional.of(counts.test(result)));
  }

  private static Optional<Boolean> isClose(
      @Nullable Double rateBpm, ChestWaveform chest, Respiration result) {
    return chest.rateBpm(Output.offsetS(result) - 0.5).stream()
        .mapToObj(truthBpm -> rateBpm != null && Math.abs(rateBpm - truthBpm) <= TOLERANCE_BPM)
        .findAny();
  }

  @Override
  public boolean isMetBy(double percent) {
    return atLeast ? percent >= goalPercent : percent <= goalPercent;
  }

  @Override
  public Row over(Trials trials, Function<Trial, SceneOutcome> play) {
    List<Tally> rooms = trials.each(play.andThen(this::tally));
    long counted = rooms.stream().mapToLong(Tally::counted).sum();
    long seconds = rooms.stream().mapToLong(Tally::seconds).sum();
    double percent = FigureText.round(100.0 * counted / Math.max(1, seconds), 2);
    return new Row()
        .with("seconds_percent", percent)
        .with("false_alerts", rooms.stream().mapToLong(Tally::falseAlerts).sum())
        .with("measure", unit)
        .with("value", percent)
        .with("target", (atLeast ? "≥ " : "≤ ") + FigureText.text(goalPercent))
        .with("met", isMetBy(percent));
  }

  private record Tally(long counted, long seconds, long falseAlerts) {}

  private Tally tally(SceneOutcome room) {
    double fromS = room.eventS() + afterS;
    List<Boolean> verdicts =
        room.output().after(fromS).stream()
            .flatMap(result -> counts.apply(result, room.scene()).stream())
            .toList();
    // Where somebody breathes, their rate may well be high or low.
    boolean nobody = room.scene().script().at(fromS + 1).activity() == Activity.EMPTY;
    List<Alert> alerts = nobody ? room.output().raised() : room.output().alarms();
    return new Tally(
        Collections.frequency(verdicts, true),
        verdicts.size(),
        alerts.stream()
            .filter(alert -> Output.offsetS(alert) > fromS && !room.isInWaveform(alert))
            .count());
  }
}

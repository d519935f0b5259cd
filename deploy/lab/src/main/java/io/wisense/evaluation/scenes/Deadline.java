package io.wisense.evaluation.scenes;

import static java.util.Objects.requireNonNull;

import io.wisense.evaluation.Reading;
import io.wisense.evaluation.Row;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.Trials.Trial;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Cause;
import io.wisense.signal.math.Series;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Something that must follow the event in time. Each room passes or fails.
 *
 * @param offsetS when it happened in a room; empty if it did not, or something else went wrong
 */
record Deadline(int withinS, Function<SceneOutcome, OptionalDouble> offsetS) implements Measure {
  /** A rate counts as found once it is right this many times running. */
  private static final int STEADY_S = 3;

  /** A medium or high alert about the person is raised, and one stays open to the end. */
  static Deadline told(int withinS) {
    return new Deadline(withinS, room -> afterChange(room, room.output().toldSinceS()));
  }

  /** The same, and it is {@code BREATHING_STOPPED}. */
  static Deadline toldAsStop(int withinS) {
    return new Deadline(
        withinS,
        room ->
            room.output().toldSinceS().isPresent()
                ? raised(AlertType.BREATHING_STOPPED, withinS).offsetS.apply(room)
                : OptionalDouble.empty());
  }

  static Deadline raised(AlertType type, int withinS) {
    return first(withinS, alert -> alert.getType() == type);
  }

  static Deadline raised(Cause cause, int withinS) {
    return first(withinS, alert -> cause.name().equals(alert.getCause()));
  }

  /** The one alarm ends as {@code RECOVERED}. */
  static Deadline recovered(int withinS) {
    return new Deadline(
        withinS,
        room ->
            room.output().alarms().size() != 1
                ? OptionalDouble.empty()
                : room.output().alerts().stream()
                    .filter(alert -> alert.getId().equals(room.output().alarms().get(0).getId()))
                    .filter(alert -> "RECOVERED".equals(alert.getReason()))
                    .mapToDouble(Output::offsetS)
                    .filter(clearedS -> clearedS > room.eventS())
                    .findFirst());
  }

  static Deadline absent(int withinS) {
    return quietly(withinS, result -> "ABSENT".equals(result.getOccupancy()));
  }

  static Deadline anyRate(int withinS) {
    return quietly(withinS, result -> result.getRateBpm() != null);
  }

  static Deadline rightRate(int withinS) {
    return new Deadline(
        withinS,
        room -> {
          List<Reading> after = room.readings();
          return IntStream.rangeClosed(0, after.size() - STEADY_S)
              .filter(i -> after.subList(i, i + STEADY_S).stream().allMatch(Reading::isRight))
              .mapToDouble(i -> after.get(i).offsetS())
              .findFirst();
        });
  }

  static Deadline lastRate(int withinS) {
    return new Deadline(
        withinS,
        room ->
            OptionalDouble.of(
                room.readings().stream()
                    .filter(each -> each.rateBpm().isPresent())
                    .mapToDouble(Reading::offsetS)
                    .max()
                    .orElse(room.eventS())));
  }

  /** An advisory stands in after three alerts at most, and the person is present throughout. */
  static Deadline advised(int withinS) {
    return new Deadline(
        withinS,
        room ->
            room.output().alarms().size() <= 3
                    && room.output().after(room.eventS()).stream()
                        .allMatch(result -> "PRESENT".equals(result.getOccupancy()))
                ? room.output().advisories().stream()
                    .mapToDouble(advisory -> requireNonNull(advisory.getOffsetS()))
                    .findFirst()
                : OptionalDouble.empty());
  }

  private static Deadline first(int withinS, Predicate<Alert> wanted) {
    return new Deadline(
        withinS,
        room ->
            afterChange(
                room,
                room.output().raised().stream()
                    .filter(wanted)
                    .mapToDouble(Output::offsetS)
                    .findFirst()));
  }

  /** An alert from before the change was false, and the room then counts as a miss. */
  private static OptionalDouble afterChange(SceneOutcome room, OptionalDouble raisedS) {
    return raisedS.stream()
        .filter(offsetS -> offsetS > room.changeS() && !room.disturbsNextBed())
        .findFirst();
  }

  private static Deadline quietly(int withinS, Predicate<Respiration> wanted) {
    return new Deadline(
        withinS,
        room ->
            room.output().after(room.eventS()).stream()
                .filter(result -> room.output().alarms().isEmpty() && wanted.test(result))
                .mapToDouble(Output::offsetS)
                .findFirst());
  }

  @Override
  public boolean isMetBy(double worstS) {
    return worstS <= withinS;
  }

  @Override
  public Row over(Trials trials, Function<Trial, SceneOutcome> play) {
    List<Delay> rooms = trials.each(play.andThen(this::delay));
    double[] delaysS = rooms.stream().filter(Delay::ended).mapToDouble(Delay::seconds).toArray();
    long passed = Arrays.stream(delaysS).filter(delayS -> delayS <= withinS).count();
    double worstS = rooms.stream().mapToDouble(Delay::seconds).max().orElse(0);
    return new Row()
        .with("within_s", withinS)
        .with("scenes", rooms.size())
        .with("raised", delaysS.length)
        .with("passed_percent", FigureText.percent(passed, rooms.size()))
        .with("median_delay_s", quantile(delaysS, 0.5))
        .with("worst_delay_s", quantile(delaysS, 1))
        .with("measure", "worst scene, s")
        .with("value", FigureText.round(worstS, 1))
        .with("target", "≤ " + withinS)
        .with("met", passed == rooms.size());
  }

  /** One that has not ended lasts as long as the rest of the scene. */
  private record Delay(double seconds, boolean ended) {}

  private Delay delay(SceneOutcome room) {
    OptionalDouble endS = offsetS.apply(room);
    return new Delay(
        endS.orElse(room.scene().script().seconds()) - room.eventS(), endS.isPresent());
  }

  private static @Nullable Double quantile(double[] delaysS, double share) {
    return delaysS.length == 0 ? null : FigureText.round(Series.quantile(delaysS, share), 1);
  }
}

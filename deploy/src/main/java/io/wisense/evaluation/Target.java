package io.wisense.evaluation;

import static io.wisense.simulator.Episode.breathing;

import io.wisense.evaluation.Trials.Trial;
import io.wisense.evaluation.charts.FigureText;
import io.wisense.schemas.State;
import io.wisense.simulator.Activity;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What the default profile sets out to do on simulated scenes, and how each case is measured. */
public enum Target {
  EMPTY("Empty room, with drift", Measure.FALSE_RATES, 0.5),
  WALKING("Walking", Measure.FALSE_RATES, 2),
  WALKING_STATE("Walking", Measure.MOTION, 90),
  EXERCISE("Exercise, 20-30 a minute", Measure.FALSE_RATES, 2),
  EXERCISE_STATE("Exercise, 20-30 a minute", Measure.MOTION, 90),
  MINUS_5_DB("10-30 bpm at -5 dB", Measure.DETECTION, 98),
  MINUS_15_DB("10-30 bpm at -15 dB", Measure.DETECTION, 91.2),
  MINUS_20_DB("10-30 bpm at -20 dB", Measure.DETECTION, 80),
  WIDE("6-40 bpm at 0 dB", Measure.DETECTION, 95),
  FEW_PACKETS("6-40 bpm at 0 dB, 20 packets/s", Measure.DETECTION, 95),
  FEW_SUBCARRIERS("6-40 bpm at 0 dB, 52 subcarriers", Measure.DETECTION, 95),
  START("First rate after start", Measure.DELAY, 15),
  AFTER_MOTION("First rate after walking", Measure.DELAY, 15),
  STEP("Step from 12 to 24 bpm followed", Measure.DELAY, 25),
  STOP("Last rate after the chest stops, 0 dB", Measure.DELAY, 15),
  WEAK_STOP("Last rate after the chest stops, -10 dB", Measure.DELAY, 15),
  BLIP("Rate back after 1-2 disturbed seconds", Measure.DELAY, 3);

  /** When the event of a timed case happens: long enough for every window to be full. */
  private static final int EVENT_S = 65;

  /** A rate counts as found once it is right this many times running. */
  private static final int STEADY_S = 3;

  private enum Measure {
    FALSE_RATES("seconds with a rate, %", false),
    MOTION("seconds in MOTION, %", true),
    DETECTION("detection rate, %", true),
    DELAY("worst scene, s", false);

    private final String unit;
    private final boolean higherIsBetter;

    Measure(String unit, boolean higherIsBetter) {
      this.unit = unit;
      this.higherIsBetter = higherIsBetter;
    }
  }

  private final String description;
  private final Measure measure;
  private final double goal;

  Target(String description, Measure measure, double goal) {
    this.description = description;
    this.measure = measure;
    this.goal = goal;
  }

  /** True if a value reaches the goal. */
  public boolean isMetBy(double value) {
    return measure.higherIsBetter ? value >= goal : value <= goal;
  }

  /** The value that an estimator reaches. */
  public double measure(Estimator estimator, Trials trials) {
    if (measure == Measure.DELAY) {
      return Collections.max(trials.each(trial -> delayS(estimator, scene(trial))));
    }
    List<Reading> readings = trials.pooled(estimator, this::scene);
    long moving = readings.stream().filter(reading -> reading.state() == State.MOTION).count();
    return switch (measure) {
      case FALSE_RATES -> Score.falseRatePercent(readings);
      case MOTION -> FigureText.round(100.0 * moving / readings.size(), 2);
      default -> Score.detectionPercent(readings);
    };
  }

  Row row(double value) {
    return new Row()
        .with("case", description)
        .with("measure", measure.unit)
        .with("value", value)
        .with("target", (measure.higherIsBetter ? "≥ " : "≤ ") + FigureText.text(goal))
        .with("met", isMetBy(value));
  }

  private Scene scene(Trial trial) {
    long seed = trial.seed();
    double rateBpm = trial.between(10, 30);
    Episode pause = Episode.of(Activity.PAUSE, 70);
    return switch (this) {
      case EMPTY -> trial.empty();
      case WALKING, WALKING_STATE -> Scene.of(seed, 0, Episode.of(Activity.WALKING, 60));
      case EXERCISE, EXERCISE_STATE ->
          Scene.of(seed, 0, new Episode(Activity.EXERCISE, 60, trial.between(20, 30), 0));
      case MINUS_5_DB -> trial.breathing(-5, 10, 30);
      case MINUS_15_DB -> trial.breathing(-15, 10, 30);
      case MINUS_20_DB -> trial.breathing(-20, 10, 30);
      case WIDE -> trial.breathing(0, 6, 40);
      case FEW_PACKETS -> trial.breathing(0, 6, 40).withLink(20, true);
      case FEW_SUBCARRIERS -> trial.breathing(0, 6, 40).withLink(120, false);
      case START -> Scene.of(seed, 0, breathing(15, 40));
      case AFTER_MOTION ->
          Scene.of(seed, 0, breathing(15, 20), Episode.of(Activity.WALKING, 10), breathing(15, 40));
      case STEP -> Scene.of(seed, 0, breathing(12, EVENT_S), breathing(24, 45));
      case STOP -> Scene.of(seed, 0, breathing(rateBpm, EVENT_S), pause);
      case WEAK_STOP -> Scene.of(seed, -10, breathing(rateBpm, EVENT_S), pause);
      case BLIP -> {
        var random = new SplittableRandom(seed);
        yield Scene.of(
            seed,
            0,
            breathing(rateBpm, EVENT_S + random.nextDouble()),
            Episode.of(Activity.FIDGETING, random.nextDouble(1, 2)),
            breathing(rateBpm, 30));
      }
    };
  }

  /** Seconds from the start of the last episode; the length of that episode if it never happens. */
  private static double delayS(Estimator estimator, Scene scene) {
    List<Episode> episodes = scene.script().episodes();
    Episode last = episodes.get(episodes.size() - 1);
    double eventS = scene.script().seconds() - last.seconds();
    List<Reading> after =
        estimator.read(scene).stream().filter(each -> each.offsetS() > eventS).toList();
    if (last.activity() == Activity.PAUSE) {
      return after.stream()
          .filter(each -> each.rateBpm().isPresent())
          .mapToDouble(each -> each.offsetS() - eventS)
          .max()
          .orElse(0);
    }
    return IntStream.rangeClosed(0, after.size() - STEADY_S)
        .filter(i -> after.subList(i, i + STEADY_S).stream().allMatch(Reading::isRight))
        .mapToDouble(i -> FigureText.round(after.get(i).offsetS() - eventS, 1))
        .findFirst()
        .orElse(last.seconds());
  }
}
